// A program that turns one picture into an avatar. Its arguments are the file's format and length.
// It reads the file from standard input, and writes a `Verdict` as JSON to standard output.

import { readSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { findScanProblem, findSizeProblem, megabytes } from './check-header.ts';
import { pictureLimits } from './picture-limits.ts';
import type { Refusal, Verdict } from './verdict.ts';

const AVATAR_SIDE = 512;
const WATCH_MILLISECONDS = 2;

const { pixels, usedBytes, processorSeconds } = pictureLimits;
const [format = '', length] = process.argv.slice(2);

/** Ends by a signal, because `process.exit` would wait for the thread that is decoding. */
function finish(verdict: Verdict): never {
  writeFileSync(1, JSON.stringify(verdict));
  process.kill(process.pid, 'SIGKILL');
  process.exit();
}

function refuse(reason: Refusal['reason'], message: Phrase): never {
  finish({ reason, message });
}

function damaged(): never {
  refuse('DAMAGED_IMAGE', errorTexts.pictureDamaged({ format }));
}

/**
 * Some costs do not show in a header, such as compressed text in a PNG or the code tables of a
 * lossless WebP. sharp works on other threads, so this one is free to watch for them.
 */
function watchCosts(): void {
  const atStart = process.memoryUsage.rss();

  setInterval(() => {
    const { user, system } = process.cpuUsage();

    if (process.memoryUsage.rss() - atStart > usedBytes.max) {
      refuse('TOO_MANY_PIXELS', errorTexts.pictureTookMemory({ max: megabytes(usedBytes.max) }));
    }
    if (user + system > processorSeconds.max * 1_000_000) {
      refuse('TOO_MANY_PIXELS', errorTexts.pictureTookTime({ max: processorSeconds.max }));
    }
  }, WATCH_MILLISECONDS);
}

function readFile(): Buffer {
  const file = Buffer.alloc(Number(length));

  for (let at = 0; at < file.length; ) {
    const count = readSync(0, file, at, file.length - at, null);
    if (count === 0) throw new Error('The server sent only a part of the file.');
    at += count;
  }
  return file;
}

async function reencode(file: Buffer): Promise<Buffer> {
  const header = await sharp(file, { limitInputPixels: false }).metadata().catch(damaged);
  if (header.format !== format.toLowerCase()) damaged();

  const sizeProblem = findSizeProblem(file, header);
  if (sizeProblem) refuse('TOO_MANY_PIXELS', sizeProblem);

  const scanProblem = format === 'JPEG' && findScanProblem(file);
  if (scanProblem) refuse('DAMAGED_IMAGE', scanProblem);

  // Some phones write JPEGs that decode with a warning, so only an error refuses a file.
  return sharp(file, { limitInputPixels: pixels.max, failOn: 'error', autoOrient: true })
    .resize(AVATAR_SIDE, AVATAR_SIDE, { fit: 'inside', withoutEnlargement: true })
    .webp({ quality: 82 })
    .toBuffer()
    .catch(damaged);
}

// With the other loaders blocked, a phone's Ultra HDR photo is read as the plain JPEG that it holds.
sharp.block({ operation: ['VipsForeignLoad'] });
sharp.unblock({ operation: ['Jpeg', 'Png', 'Webp'].map((name) => `VipsForeignLoad${name}Buffer`) });
// Each further thread would hold rows of its own.
sharp.concurrency(1);
sharp.cache(false);
watchCosts();

finish({ webp: (await reencode(readFile())).toString('base64') });
