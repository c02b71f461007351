import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badFields, type PosternError } from '../../platform/errors/errors.ts';
import type { ErrorReason } from '../../platform/errors/reasons.ts';
import type { Phrase } from '../../platform/languages/phrase.ts';
import { createFairQueue } from '../../platform/queues/fair-queue.ts';
import { nameFormat } from './name-format.ts';
import { runDecoder } from './run-decoder.ts';

export interface ImageFile {
  bytes: Buffer;
  /** Once this aborts, the bytes are gone. */
  signal?: AbortSignal;
}

const ACCEPTED = ['JPEG', 'PNG', 'WebP'];

// Pictures are decoded one at a time, since each may take a lot of memory and a whole core.
const inTurn = createFairQueue(errorTexts.busyWithPictures(), {
  maxOwners: 64,
  maxPerOwner: 8,
});

function badImage(reason: ErrorReason, message: Phrase): PosternError {
  return badFields([{ field: 'image', message }], reason);
}

function checkFormat(file: Buffer): string {
  if (file.length === 0) throw badImage('UNSUPPORTED_FORMAT', errorTexts.pictureEmpty());

  const format = nameFormat(file);
  if (format !== undefined && ACCEPTED.includes(format)) return format;

  const problem = format ? errorTexts.pictureFormat({ format }) : errorTexts.pictureUnknown();
  throw badImage('UNSUPPORTED_FORMAT', problem);
}

/** Re-encodes an image as an upright sRGB WebP, keeping only its pixels and no metadata. */
export async function encodeAvatar(userId: string, { bytes, signal }: ImageFile): Promise<Buffer> {
  const format = checkFormat(bytes);
  const verdict = await inTurn(userId, () => runDecoder(bytes, format, signal));

  if ('reason' in verdict) throw badImage(verdict.reason, verdict.message);
  return Buffer.from(verdict.webp, 'base64');
}
