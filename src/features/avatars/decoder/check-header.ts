import type { Metadata } from 'sharp';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { estimateMemory } from './estimate-memory.ts';
import { pictureLimits } from './picture-limits.ts';

const { pixels, progressivePixels, side, scans, estimatedBytes } = pictureLimits;

/** The marker of a scan, and the first byte of its length. */
const SCAN_START = Buffer.from([0xff, 0xda, 0x00]);

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 1_000_000)} MB`;
}

export function findSizeProblem(file: Buffer, header: Metadata): Phrase | undefined {
  const { width, height, isProgressive } = header;
  const size = `${width} × ${height}`;

  if (width * height > pixels.max) {
    return errorTexts.picturePixels({ max: pixels.max, size });
  }
  if (Math.max(width, height) > side.max) {
    return errorTexts.pictureSide({ max: side.max, size });
  }
  if (isProgressive && width * height > progressivePixels.max) {
    return errorTexts.pictureProgressive({ max: progressivePixels.max, size });
  }

  const needed = estimateMemory(file, header);
  if (needed > estimatedBytes.max) {
    const max = megabytes(estimatedBytes.max);
    return errorTexts.pictureMemory({ max, size, needed: megabytes(needed) });
  }
  return undefined;
}

export function findScanProblem(jpeg: Buffer): Phrase | undefined {
  let found = 0;

  for (let at = jpeg.indexOf(SCAN_START); at !== -1; at = jpeg.indexOf(SCAN_START, at + 1)) {
    found += 1;
    if (found > scans.max) return errorTexts.pictureScans({ max: scans.max });
  }
  return undefined;
}
