import { PosternError } from '../../platform/errors/errors.ts';
import type { ErrorReason } from '../../platform/errors/reasons.ts';
import { createWorkQueue } from '../../platform/passwords/work-queue.ts';
import { findScanProblem, findSizeProblem, MAX_PIXELS } from './check-size.ts';
import { nameFormat } from './name-format.ts';

const AVATAR_SIDE = 512;

const ACCEPTED = ['JPEG', 'PNG', 'WebP'];
const MAX_WAITING = 8;
const TIMEOUT_SECONDS = 20;

// Images are decoded one at a time, since that takes a lot of memory and a thread from the pool
// that also hashes passwords.
const queue = createWorkQueue(1, MAX_WAITING, 'Too many images are being read.');

function badImage(reason: ErrorReason, message: string): PosternError {
  const fields = [{ field: 'image', message }];
  return new PosternError('BAD_USER_INPUT', `image: ${message}`, { reason, fields });
}

function checkFormat(file: Buffer): string {
  if (file.length === 0) throw badImage('UNSUPPORTED_FORMAT', 'The file is empty.');

  const format = nameFormat(file);
  if (format !== undefined && ACCEPTED.includes(format)) return format;

  const problem = format ? `${format} files are not accepted.` : 'The file is not a known image.';
  throw badImage('UNSUPPORTED_FORMAT', `${problem} Send a JPEG, PNG or WebP.`);
}

async function reencode(file: Buffer, format: string): Promise<Buffer> {
  // Loaded on first use, since the library is large and many servers never get an upload.
  const { default: sharp } = await import('sharp');
  sharp.cache(false);

  function damaged(): never {
    throw badImage('DAMAGED_IMAGE', `The ${format} file is damaged or incomplete.`);
  }

  const header = await sharp(file, { limitInputPixels: false }).metadata().catch(damaged);
  if (header.format !== format.toLowerCase()) damaged();

  const sizeProblem = findSizeProblem(header);
  if (sizeProblem) throw badImage('TOO_MANY_PIXELS', sizeProblem);

  const scanProblem = format === 'JPEG' && findScanProblem(file);
  if (scanProblem) throw badImage('DAMAGED_IMAGE', scanProblem);

  // Some phones write JPEGs that decode with a warning, so only an error refuses a file.
  return sharp(file, { limitInputPixels: MAX_PIXELS, failOn: 'error', autoOrient: true })
    .resize(AVATAR_SIDE, AVATAR_SIDE, { fit: 'inside', withoutEnlargement: true })
    .webp({ quality: 82 })
    .timeout({ seconds: TIMEOUT_SECONDS })
    .toBuffer()
    .catch(damaged);
}

/** Re-encodes an image as an upright sRGB WebP, keeping only its pixels and no metadata. */
export async function encodeAvatar(file: Buffer): Promise<Buffer> {
  const format = checkFormat(file);
  return queue(() => reencode(file, format));
}
