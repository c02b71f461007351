import { randomUUID } from 'node:crypto';
import { PassThrough, type Readable } from 'node:stream';
import { errorCodes, type FastifyInstance, type FastifyRequest } from 'fastify';
import { connectionLimits, SMALL_BODY_BYTES } from './connection-limits.ts';
import { drainBody, freeChunk, receiveBody } from './receive-body.ts';
import { createRoom, type Room } from './room.ts';

/** Each chunk is an object, so a body that comes a byte at a time would cost many times its size. */
const MAX_CHUNKS = 64;

/** Fastify refuses a body that declares too much without reading it. Uploads have their own room. */
function needsRoom({ headers, routeOptions }: FastifyRequest): boolean {
  const declared = Number(headers['content-length']);
  const mayBeLarge =
    headers['transfer-encoding'] !== undefined ||
    (declared > SMALL_BODY_BYTES && declared <= routeOptions.bodyLimit);

  return mayBeLarge && !/^multipart\/form-data/i.test(headers['content-type'] ?? '');
}

function join(chunks: Buffer[]): Buffer {
  const joined = Buffer.concat(chunks);
  for (const chunk of chunks) freeChunk(chunk);
  return joined;
}

async function gather(room: Room, body: Readable, limit: number): Promise<Buffer> {
  // Nobody knows yet who is calling, so each request is its own owner.
  const place = room(randomUUID());
  let chunks: Buffer[] = [];

  try {
    await receiveBody(body, place, (chunk, received) => {
      if (received > limit) throw new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE();
      if (chunks.push(chunk) > MAX_CHUNKS) chunks = [join(chunks)];
    });
    return join(chunks);
  } finally {
    place.leave();
    drainBody(body);
  }
}

/** Bounds the memory of the JSON and form bodies that are still arriving, however many there are. */
export function gatherLargeBodies(app: FastifyInstance): void {
  const room = createRoom(
    connectionLimits.bodyBytes.max,
    'Too many large requests are arriving. Try again in a moment.',
  );

  app.addHook('preParsing', (request, _, body, done) => {
    if (!needsRoom(request)) return done();

    gather(room, body, request.routeOptions.bodyLimit).then((whole) => {
      // Some proxies send every body in chunks. From here on, a small one is known to be small.
      request.headers['content-length'] = String(whole.length);
      // By the next round of the event loop, Fastify has made its own copy of a body that has ended.
      const copy = new PassThrough().once('end', () => setImmediate(freeChunk, whole));
      done(null, copy.end(whole));
    }, done);
  });
}
