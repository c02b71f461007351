/** The limits on a picture. The reference of limits is generated from this. */
export const pictureLimits = {
  pixels: { max: 65_000_000, of: 'Pixels' },
  progressivePixels: { max: 25_000_000, of: 'Pixels, when progressive or interlaced' },
  side: { max: 32_768, of: 'Pixels on a side' },
  scans: { max: 100, of: 'Scans in a JPEG, each of which is a pass over all its pixels' },
  estimatedBytes: { max: 100_000_000, of: 'Bytes of memory to decode it, judged from its header' },
  usedBytes: { max: 125_000_000, of: 'Bytes of memory in use, at which decoding is stopped' },
  processorSeconds: { max: 15, of: 'Seconds of processor time, after which decoding is stopped' },
};
