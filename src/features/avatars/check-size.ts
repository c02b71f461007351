import type { Metadata } from 'sharp';

export const MAX_PIXELS = 65_000_000;
/** A progressive JPEG or an interlaced PNG is held in memory whole while it is decoded. */
const MAX_PROGRESSIVE_PIXELS = 25_000_000;
/** The decoder keeps many rows at once, so a thin strip costs far more than its pixels. */
const MAX_SIDE = 32_768;
/** Each scan of a JPEG is a pass over all its pixels, which no timeout can stop. */
const MAX_SCANS = 100;

/** The marker of a scan, and the first byte of its length. */
const SCAN_START = Buffer.from([0xff, 0xda, 0x00]);

export function findSizeProblem({ width, height, isProgressive }: Metadata): string | undefined {
  const has = `and has ${width} × ${height}`;

  if (width * height > MAX_PIXELS) return `Must have at most ${MAX_PIXELS} pixels, ${has}.`;
  if (Math.max(width, height) > MAX_SIDE) {
    return `Must have at most ${MAX_SIDE} pixels on a side, ${has}.`;
  }
  if (isProgressive && width * height > MAX_PROGRESSIVE_PIXELS) {
    return `Must have at most ${MAX_PROGRESSIVE_PIXELS} pixels when progressive or interlaced, ${has}.`;
  }
  return undefined;
}

export function findScanProblem(jpeg: Buffer): string | undefined {
  let scans = 0;

  for (let at = jpeg.indexOf(SCAN_START); at !== -1; at = jpeg.indexOf(SCAN_START, at + 1)) {
    scans += 1;
    if (scans > MAX_SCANS)
      return `Must have at most ${MAX_SCANS} scans, where a photo has about 10.`;
  }
  return undefined;
}
