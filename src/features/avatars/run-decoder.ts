import { execFile } from 'node:child_process';
import { extname, join } from 'node:path';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unavailable } from '../../platform/errors/errors.ts';
import { type Verdict, verdict } from './decoder/verdict.ts';

const script = join(import.meta.dirname, 'decoder', `main${extname(import.meta.filename)}`);

/** The decoder limits its own processor time. This ends one that hangs, or that gets no turn. */
const TIMEOUT_MILLISECONDS = 60_000;
const MAX_OUTPUT_BYTES = 4_000_000;

/** The decoder reads what strangers send, so it is given none of the server's settings. */
function environment(): NodeJS.ProcessEnv {
  const { PATH, LD_LIBRARY_PATH } = process.env;
  return { PATH, LD_LIBRARY_PATH, MALLOC_ARENA_MAX: '1' };
}

/**
 * Decodes a picture in a process of its own. That takes none of the threads that hash passwords,
 * can be stopped at any moment, and gives all of its memory back.
 */
export async function runDecoder(
  file: Buffer,
  format: string,
  signal?: AbortSignal,
): Promise<Verdict> {
  signal?.throwIfAborted();
  const { promise, resolve } = Promise.withResolvers<{ failure: unknown; output: string }>();

  const child = execFile(
    process.execPath,
    [script, format, String(file.length)],
    {
      env: environment(),
      timeout: TIMEOUT_MILLISECONDS,
      killSignal: 'SIGKILL',
      maxBuffer: MAX_OUTPUT_BYTES,
    },
    (failure, output) => resolve({ failure, output }),
  );
  // If the process ends before it has read the file, the missing verdict reports that.
  child.stdin?.on('error', () => {}).end(file);

  const stop = (): boolean => child.kill('SIGKILL');
  signal?.addEventListener('abort', stop);
  const { failure, output } = await promise;
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();

  try {
    return verdict.parse(JSON.parse(output));
  } catch {
    throw unavailable(errorTexts.pictureUnreadable(), failure);
  }
}
