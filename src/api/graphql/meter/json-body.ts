import type { FastifyInstance, FastifyRequest } from 'fastify';
import { SMALL_BODY_BYTES } from '../../bodies/connection-limits.ts';
import { requestLimits } from '../limits/limits.ts';

/** JSON such as `[{},{},{}]` takes this many times its length once it is parsed. */
const PARSED_BYTES_FOR_ONE = 20;
const UNPARSED_BYTES_FOR_ONE = 2;

/** For each request whose body is still text, the function that parses it. */
const unparsed = new WeakMap<FastifyRequest, () => Promise<unknown>>();

/** The most JSON that a request can have brought. A multipart body may state no length. */
function jsonBytesOf({ method, headers, url }: FastifyRequest): number {
  if (method !== 'POST') return url.length;
  return Math.min(Number(headers['content-length'] ?? Infinity), requestLimits.bodyBytes.max);
}

/** Reading a large body can take more than a millisecond. */
export function isLarge(request: FastifyRequest): boolean {
  return jsonBytesOf(request) > SMALL_BODY_BYTES;
}

export function memoryOfBody(request: FastifyRequest): number {
  const factor = unparsed.has(request) ? UNPARSED_BYTES_FOR_ONE : PARSED_BYTES_FOR_ONE;
  return jsonBytesOf(request) * factor;
}

/** A large body stays text until its turn, or all that arrive together would be parsed at once. */
export function acceptJson(app: FastifyInstance): void {
  const parse = app.getDefaultJsonParser('error', 'ignore');

  app.addContentTypeParser<string>(
    'application/json',
    { parseAs: 'string' },
    (request, text, done) => {
      if (!isLarge(request)) return parse(request, text, done);

      unparsed.set(
        request,
        () =>
          new Promise((resolve, reject) => {
            parse(request, text, (error, body) => (error ? reject(error) : resolve(body)));
          }),
      );
      return done(null);
    },
  );
}

/** Sets the body that `acceptJson` put off. It throws Fastify's own error if that is not JSON. */
export async function parseLargeJson(request: FastifyRequest): Promise<void> {
  const parse = unparsed.get(request);
  unparsed.delete(request);
  if (parse) request.body = await parse();
}
