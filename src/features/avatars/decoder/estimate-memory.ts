import type { Metadata } from 'sharp';

/** How many rows libvips holds at once while it scales a picture down, as measured. */
const ROWS_IN_FLIGHT = 2300;
/** The JPEG and WebP decoders scale as they go, so what follows them costs about this much. */
const SCALED_BYTES = 12_000_000;

const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];

/**
 * The samples that a JPEG stores for each pixel: 1.5 for 4:2:0, 2 for 4:2:2, 3 for 4:4:4. It reads
 * the frame header, because libvips reports every kind of subsampling as 4:2:0.
 */
function samplesPerPixel(jpeg: Buffer, channels: number): number {
  for (let at = 2; jpeg[at] === 0xff && at + 4 < jpeg.length; at += 2 + jpeg.readUInt16BE(at + 2)) {
    if (!FRAME_MARKERS.includes(jpeg.readUInt8(at + 1))) continue;

    const factors = Array.from({ length: channels }, (_, index) => jpeg[at + 11 + 3 * index] ?? 0);
    const blocks = factors.map((factor) => (factor >> 4) * (factor & 0xf));
    return blocks.reduce((sum, count) => sum + count) / Math.max(...blocks, 1);
  }
  return channels;
}

/** Whether a WebP is one lossy frame with no transparency, which is decoded a few rows at a time. */
function isPlainLossy(webp: Buffer): boolean {
  for (let at = 12; at + 8 <= webp.length; ) {
    const chunk = webp.toString('latin1', at, at + 4);
    if (['VP8 ', 'VP8L', 'ALPH', 'ANMF'].includes(chunk)) return chunk === 'VP8 ';

    const size = webp.readUInt32LE(at + 4);
    at += 8 + size + (size % 2);
  }
  return false;
}

function pixelBytes(file: Buffer, header: Metadata): number {
  const { format, width, height, channels, depth, isProgressive, hasAlpha } = header;

  if (format === 'jpeg') {
    // A JPEG of several scans, progressive or not, keeps two bytes for each sample until the last.
    const held = isProgressive ? 2 * samplesPerPixel(file, channels) : 0;
    return SCALED_BYTES + width * height * held;
  }
  if (format === 'webp') {
    // Lossless pixels are held whole. So is transparency, which is itself a lossless picture.
    const held = isPlainLossy(file) ? 0 : hasAlpha ? 5 : 4;
    return SCALED_BYTES + width * height * held;
  }

  const rows = Math.min(ROWS_IN_FLIGHT, 3 * height) + (isProgressive ? height : 0);
  return rows * width * channels * (depth === 'ushort' ? 2 : 1);
}

/** The bytes of memory that making an avatar of a file will take, judged from its header. */
export function estimateMemory(file: Buffer, header: Metadata): number {
  const { icc, exif, xmp, iptc, comments = [] } = header;
  const texts = comments.map(({ text }) => text);
  const metadata = [icc, exif, xmp, iptc, ...texts].reduce(
    (sum, part) => sum + (part?.length ?? 0),
    0,
  );

  // The decoder, libvips and sharp each keep copies of the metadata.
  return file.length + 6 * metadata + pixelBytes(file, header);
}
