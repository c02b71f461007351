import { finished } from 'node:stream';
import { z } from 'zod';
import { perRuntime } from '../../../db/runtime.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { connectionLimits } from '../../bodies/connection-limits.ts';
import { drainBody } from '../../bodies/receive-body.ts';
import { createRoom } from '../../bodies/room.ts';
import { identifyCaller } from '../../http/credentials.ts';
import { type HttpCall, requireUser } from '../../http/http-call.ts';
import { header } from '../../http/read-call.ts';
import { requestLimits } from '../limits/limits.ts';
import { MAX_FORM_BYTES, type Part, readForm, tooLarge } from './read-form.ts';
import { Upload } from './upload.ts';

const { bodyBytes, uploadBytes } = requestLimits;
/** Even an empty upload takes this much of the room, which bounds their number. */
const MIN_PLACE_BYTES = 64 * 1024;

const uploadRoom = perRuntime(() =>
  createRoom(connectionLimits.uploadBytes.max, errorTexts.busyWithUploads()),
);

/** A placeholder for a multipart body, which is not read until the caller is authenticated. */
export const UNREAD = Symbol('unread');

const operations = z.record(z.string(), z.unknown());
const fileMap = z.record(z.string(), z.tuple([z.string().startsWith('variables.')]));

function readJson<Value>(form: Map<string, Part>, name: string, type: z.ZodType<Value>): Value {
  const text = form.get(name)?.bytes;
  if (text && text.length > bodyBytes.max) {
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
  using _ = { [Symbol.dispose]: () => drainBody(request.raw) };

  await identifyCaller(call, true);
  const userId = requireUser(call).user.id;
  await call.rateLimits.spend('upload', userId);

  const declared = Number(header(request, 'content-length') ?? 0);
  if (declared > MAX_FORM_BYTES) throw tooLarge();

  // The place is kept until the response has been sent or the connection has closed.
  const place = uploadRoom(call)(userId);
  finished(call.reply.raw, place.leave);
  place.claim(Math.max(declared, MIN_PLACE_BYTES));

  const form = await readForm(request.raw, place);
  const body = readJson(form, 'operations', operations);
  const [mapped, another] = Object.entries(readJson(form, 'map', fileMap));
  if (!mapped || another) throw badInput('map', 'Must name exactly one file.');

  const [name, [path]] = mapped;
  const file = form.get(name);
  if (!file?.isFile) throw badInput('map', 'Must name a file of this request.');
  if (file.bytes.length > uploadBytes.max) throw tooLarge();

  const keys = path.split('.', requestLimits.valueDepth.max);
  putAtPath(body, keys, new Upload(file.bytes, place.signal));
  return body;
}
