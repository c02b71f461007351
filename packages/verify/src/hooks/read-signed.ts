import { VerifyError } from '../errors.ts';

export interface SignatureOptions {
  /** The `whsec_…` secret, or several, of which any may have signed. */
  secret: string | undefined | (string | undefined)[];
  /** How far the time of signing may be from now. The default is 300. */
  toleranceSeconds?: number;
}

const DEFAULT_TOLERANCE_SECONDS = 300;
const MAX_BODY_BYTES = 1024 * 1024;
const MAX_SIGNATURES = 5;
const HMAC = { name: 'HMAC', hash: 'SHA-256' };

export function rejection(reason: string, message: string): VerifyError {
  return new VerifyError('UNAUTHENTICATED', message, { reason });
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

/** A secret that is missing is the receiver's fault, so it is no `VerifyError`. */
function keysOf({ secret }: SignatureOptions): Uint8Array<ArrayBuffer>[] {
  const given = [secret].flat().flatMap((one) => one?.trim() || []);
  const keys = given.map((one) => fromBase64(one.replace(/^whsec_/, '')));

  if (keys.length > 0 && keys.every((key) => key.length >= 24)) return keys;
  throw new TypeError('secret must be the "whsec_…" text that Postern showed. Is it set?');
}

/** Reads no further than the limit, since the sender is not known yet. */
async function readBody(request: Request): Promise<Uint8Array<ArrayBuffer>[]> {
  if (request.bodyUsed) throw new TypeError('The body has been read already. Verify it first.');

  const reader = request.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;

  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    size += read.value.length;
    if (size > MAX_BODY_BYTES) {
      await reader?.cancel();
      throw rejection('BODY_TOO_LARGE', `The body has more than ${MAX_BODY_BYTES} bytes.`);
    }
    chunks.push(new Uint8Array(read.value));
  }
  return chunks;
}

async function isSigned(keys: Uint8Array<ArrayBuffer>[], header: string, signed: ArrayBuffer) {
  const signatures = header.split(' ', MAX_SIGNATURES).filter((one) => one.startsWith('v1,'));

  for (const bytes of keys) {
    const key = await crypto.subtle.importKey('raw', bytes, HMAC, false, ['verify']);
    for (const signature of signatures) {
      if (await crypto.subtle.verify(HMAC, key, fromBase64(signature.slice(3)), signed))
        return true;
    }
  }
  return false;
}

/** Checks a request as Standard Webhooks specifies, and returns its id and its body. */
export async function readSigned(
  request: Request,
  options: SignatureOptions,
): Promise<{ id: string; body: string }> {
  const keys = keysOf(options);
  const [id, timestamp, header] = ['id', 'timestamp', 'signature'].map((name) =>
    request.headers.get(`webhook-${name}`),
  );
  if (!id || !timestamp || !header) {
    throw rejection('SIGNATURE_MISSING', 'The request lacks the headers of Standard Webhooks.');
  }

  const age = Math.abs(Date.now() / 1000 - Number(timestamp));
  const isRecent = age <= (options.toleranceSeconds ?? DEFAULT_TOLERANCE_SECONDS);
  if (!/^\d+$/.test(timestamp) || !isRecent) {
    throw rejection(
      'SIGNATURE_EXPIRED',
      'The request was signed too long ago, or a clock is wrong.',
    );
  }

  const body = new Blob(await readBody(request));
  if (
    !(await isSigned(keys, header, await new Blob([`${id}.${timestamp}.`, body]).arrayBuffer()))
  ) {
    throw rejection('SIGNATURE_INVALID', 'The signature does not fit the secret and the body.');
  }
  return { id, body: await body.text() };
}
