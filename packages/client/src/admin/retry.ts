import type { SendRequest } from '../api.ts';
import { randomText } from '../base64url.ts';
import { hasCode, PosternError } from '../errors.ts';
import { type RequestOptions, sendOperation } from '../request.ts';
import type { AdminSettings } from './settings.ts';

const FIRST_DELAY_SECONDS = 0.25;
const KEY_HEADER = 'idempotency-key';

function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // Node warns of a leak when over ten requests listen to one signal.
    const own = signal && AbortSignal.any([signal]);
    const timer = setTimeout(() => {
      own?.removeEventListener('abort', abort);
      resolve();
    }, seconds * 1000);

    function abort(): void {
      clearTimeout(timer);
      reject(signal?.reason);
    }
    own?.addEventListener('abort', abort, { once: true });
  });
}

async function sendOnce<Data>(
  settings: AdminSettings,
  document: string,
  variables: object | undefined,
  options: RequestOptions,
): Promise<Data> {
  const timeout = AbortSignal.timeout(Math.ceil(settings.timeout * 1000));
  const signal = options.signal ? AbortSignal.any([options.signal, timeout]) : timeout;

  try {
    return await sendOperation<Data>(settings, document, variables, { ...options, signal });
  } catch (cause) {
    if (!timeout.aborted || options.signal?.aborted) throw cause;

    const message = `${settings.url.host} gave no answer in ${settings.timeout} s.`;
    throw new PosternError('NETWORK_ERROR', message, {}, cause);
  }
}

/** Returns the seconds to wait before the next try, or null if another try cannot help. */
function delayAfter(error: unknown, failures: number, settings: AdminSettings): number | null {
  if (failures > settings.retries) return null;
  if (!hasCode(error, 'NETWORK_ERROR', 'UNAVAILABLE', 'RATE_LIMITED')) return null;

  const asked = error.retryAfter ?? 0;
  if (asked > settings.maxRetryDelay) return null;

  // The random part keeps callers who failed together from returning together.
  const backoff = FIRST_DELAY_SECONDS * 2 ** (failures - 1) * (0.5 + Math.random());
  return Math.min(asked + backoff, settings.maxRetryDelay);
}

/** Settles the headers once. A key that `fetch` refuses would pass for a network failure. */
function prepare(settings: AdminSettings, given: RequestOptions): RequestOptions {
  const headers: Record<string, string> = {
    ...settings.headers,
    ...Object.fromEntries(new Headers(given.headers)),
  };
  const key = headers[KEY_HEADER] ?? given.idempotencyKey ?? randomText();
  if (!/^[!-~]([ -~]{0,253}[!-~])?$/.test(key)) {
    throw new TypeError(
      'idempotencyKey must be 1 to 255 printable ASCII characters, with no space at either end.',
    );
  }
  return { signal: given.signal, headers: { ...headers, [KEY_HEADER]: key } };
}

/** Every try of a request carries the same Idempotency-Key, so a mutation runs only once. */
export function sendWithRetries(settings: AdminSettings): SendRequest {
  return async <Data>(document: string, variables?: object, given: RequestOptions = {}) => {
    const options = prepare(settings, given);

    for (let failures = 1; ; failures += 1) {
      try {
        return await sendOnce<Data>(settings, document, variables, options);
      } catch (error) {
        const delay = delayAfter(error, failures, settings);
        if (delay === null) throw error;
        await sleep(delay, options.signal);
      }
    }
  };
}
