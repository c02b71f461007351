import { finished } from 'node:stream';
import { z } from 'zod';
import { perRuntime } from '../../../db/runtime.ts';
import { badInput, unavailable } from '../../../platform/errors/errors.ts';
import { identifyCaller } from '../../http/credentials.ts';
import { type HttpCall, requireUser } from '../../http/http-call.ts';
import { header } from '../../http/read-call.ts';
import { requestLimits } from '../limits/limits.ts';
import { Upload } from './upload.ts';

const { bodyBytes, uploadBytes } = requestLimits;
const MAX_REQUEST_BYTES = uploadBytes.max + bodyBytes.max;
/** The most bytes that one process buffers across all of its multipart requests. */
const MAX_HELD_BYTES = 5 * MAX_REQUEST_BYTES;

const heldBytes = perRuntime(() => ({ total: 0 }));

/** A placeholder for a multipart body, which is not read until the caller is authenticated. */
export const UNREAD = Symbol('unread');

const operations = z.record(z.string(), z.unknown());
const fileMap = z.record(z.string(), z.tuple([z.string().startsWith('variables.')]));

function tooLarge(): Error {
  return badInput('file', `Must be at most ${uploadBytes.max} bytes.`);
}

/**
 * Buffers the body. Its bytes count towards `MAX_HELD_BYTES` until the response has been sent or
 * the connection has closed.
 */
async function readBody(call: HttpCall): Promise<Buffer<ArrayBuffer>> {
  const stream = call.request.raw;
  const held = heldBytes(call);
  const chunks: Buffer[] = [];
  let size = 0;

  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      if (size + chunk.length > MAX_REQUEST_BYTES) throw tooLarge();
      if (held.total + chunk.length > MAX_HELD_BYTES) {
        throw unavailable('Too many files are being uploaded. Try again in a moment.');
      }

      size += chunk.length;
      held.total += chunk.length;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    // Drain the rest of the body, because a browser reads no response until it has sent everything.
    stream.resume();
    finished(call.reply.raw, () => {
      held.total -= size;
    });
  }
}

function parseForm(bytes: Buffer<ArrayBuffer>, contentType: string): Promise<FormData> {
  const body = new Response(bytes, { headers: { 'content-type': contentType } });
  return body.formData().catch(() => {
    throw badInput('body', 'Must be well-formed multipart/form-data.');
  });
}

function readJson<Value>(form: FormData, name: string, type: z.ZodType<Value>): Value {
  const text = form.get(name);
  if (typeof text === 'string' && Buffer.byteLength(text) > bodyBytes.max) {
    throw badInput(name, `Must be at most ${bodyBytes.max} bytes.`);
  }

  try {
    return type.parse(JSON.parse(String(text)));
  } catch {
    throw badInput(name, 'Must be JSON, as the GraphQL multipart request specification has it.');
  }
}

/** Puts the upload at a path. It follows only own properties, to prevent prototype pollution. */
function putAtPath(parent: unknown, [key = '', ...rest]: string[], upload: Upload): void {
  if (typeof parent !== 'object' || parent === null || !Object.hasOwn(parent, key)) {
    throw badInput('map', 'Must name a variable that is null in `operations`.');
  }

  if (rest.length > 0) putAtPath(Reflect.get(parent, key), rest, upload);
  else Object.defineProperty(parent, key, { value: upload });
}

/**
 * Reads a GraphQL multipart request with one file. The credential and the CSRF token are checked
 * first, so that neither an anonymous caller nor a form on another site can make the server buffer
 * a large body.
 */
export async function readMultipart(call: HttpCall): Promise<Record<string, unknown>> {
  const { request } = call;

  await identifyCaller(call, true);
  await call.rateLimits.spend('upload', requireUser(call).user.id);
  if (Number(header(request, 'content-length')) > MAX_REQUEST_BYTES) throw tooLarge();

  const form = await parseForm(await readBody(call), header(request, 'content-type') ?? '');
  const body = readJson(form, 'operations', operations);
  const [mapped, another] = Object.entries(readJson(form, 'map', fileMap));
  if (!mapped || another) throw badInput('map', 'Must name exactly one file.');

  const [name, [path]] = mapped;
  const file = form.get(name);
  if (!(file instanceof Blob)) throw badInput('map', 'Must name a file of this request.');
  if (file.size > uploadBytes.max) throw tooLarge();

  const keys = path.split('.', requestLimits.valueDepth.max);
  putAtPath(body, keys, new Upload(Buffer.from(await file.arrayBuffer())));
  return body;
}
