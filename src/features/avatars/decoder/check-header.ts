import type { Metadata } from 'sharp';
import { estimateMemory } from './estimate-memory.ts';
import { pictureLimits } from './picture-limits.ts';

const { pixels, progressivePixels, side, scans, estimatedBytes } = pictureLimits;

export const ADVICE = 'Scale it down, or save it as a JPEG that is not progressive.';

/** The marker of a scan, and the first byte of its length. */
const SCAN_START = Buffer.from([0xff, 0xda, 0x00]);

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 1_000_000)} MB`;
}

export function findSizeProblem(file: Buffer, header: Metadata): string | undefined {
  const { width, height, isProgressive } = header;
  const has = `and has ${width} × ${height}`;

  if (width * height > pixels.max) {
    return `Must have at most ${pixels.max} pixels, ${has}. Scale it down.`;
  }
  if (Math.max(width, height) > side.max) {
    return `Must have at most ${side.max} pixels on a side, ${has}. Scale it down.`;
  }
  if (isProgressive && width * height > progressivePixels.max) {
    return `Must have at most ${progressivePixels.max} pixels when progressive or interlaced, ${has}. ${ADVICE}`;
  }

  const needed = estimateMemory(file, header);
  if (needed > estimatedBytes.max) {
    return `Must take at most ${megabytes(estimatedBytes.max)} of memory to decode, and this one of ${width} × ${height} would take ${megabytes(needed)}. ${ADVICE}`;
  }
  return undefined;
}

export function findScanProblem(jpeg: Buffer): string | undefined {
  let found = 0;

  for (let at = jpeg.indexOf(SCAN_START); at !== -1; at = jpeg.indexOf(SCAN_START, at + 1)) {
    found += 1;
    if (found > scans.max)
      return `Must have at most ${scans.max} scans, where a photo has about 10.`;
  }
  return undefined;
}
