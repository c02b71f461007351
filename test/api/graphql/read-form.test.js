import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { createRoom } from '../../../src/api/bodies/room.ts';
import { readForm } from '../../../src/api/graphql/uploads/read-form.ts';

const RUNS = { seed: 1, numRuns: 300 };
const BOUNDARY = '--boundary';
const room = createRoom(2 ** 30, 'Full.');

/** Text that often begins like a boundary, which a parser has to hold back and then let through. */
const content = fc
  .array(
    fc.constantFrom('\r', '\r\n', '\r\n-', '\r\n--boundar!', 'a', '\xff', 'b'.repeat(40_000)),
    { maxLength: 12 },
  )
  .map((pieces) => pieces.join(''));
const chunking = fc.array(
  fc.tuple(fc.constantFrom(1, 2, 5, 13, 60, 39_990, 65_536), fc.boolean()),
  {
    minLength: 40,
    maxLength: 80,
  },
);

function encode(contents) {
  const parts = contents.map(
    (text, index) =>
      `${BOUNDARY}\r\ncontent-disposition: form-data; name="${index}"\r\n\r\n${text}\r\n`,
  );
  return `${parts.join('')}${BOUNDARY}--\r\n`;
}

/** Returns the parts' contents, or the error's code. Each chunk has its own memory, as Node's do. */
async function read(form, chunks) {
  const headers = { 'content-type': 'multipart/form-data; boundary=boundary' };
  const request = Object.assign(new PassThrough(), { headers });
  const place = room('someone');
  const outcome = readForm(request, place).then(
    (parts) => [...parts.values()].map(({ bytes }) => bytes.toString('latin1')),
    ({ code }) => code,
  );

  let at = 0;
  for (const [size, pauses] of [...chunks, [form.length]]) {
    request.write(new Uint8Array(Buffer.from(form.slice(at, at + size), 'latin1')));
    at += size;
    if (pauses) await setImmediate();
  }
  request.end();
  return outcome.finally(place.leave);
}

it('reads every byte of each part, wherever the body is split', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(content, { minLength: 1, maxLength: 3 }),
      chunking,
      async (contents, chunks) => {
        expect(await read(encode(contents), chunks)).toEqual(contents);
      },
    ),
    RUNS,
  ));

it('reads or refuses a damaged form, and never hangs', () => {
  const patch = fc.constantFrom(
    '',
    '\r\n',
    '\r\n\r\n',
    `\r\n${BOUNDARY}`,
    `\r\n${BOUNDARY}--`,
    ':',
    '\0',
    '";',
  );

  return fc.assert(
    fc.asyncProperty(fc.nat(220), fc.nat(220), patch, chunking, async (from, to, text, chunks) => {
      const form = encode(['one', 'two', 'three']);
      const outcome = await read(form.slice(0, from) + text + form.slice(to), chunks);
      expect(Array.isArray(outcome) || outcome).toBeOneOf([true, 'BAD_USER_INPUT']);
    }),
    RUNS,
  );
});
