import * as fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { usePostern } from '../../../kit/postern.js';
import { entrances, newWorld, send } from './entrances.js';

const RUNS = { seed: 6749, numRuns: 20, endOnFailure: true };
const MARKUP = `"'><img src=x>`;
const SECRET_NAMES =
  'code|code_verifier|token|\\w+_token|id_token_hint|client_secret|client_assertion|device_code|user_code|authorization';

const postern = usePostern();
let world;

beforeAll(async () => {
  world = await newWorld(postern);
});

const oddText = fc.oneof(
  fc.constantFrom(
    ...['', ' ', '\0', '\ud800', '\r\nx-injected: 1', '%', '\\', '\u202e', '😀', MARKUP],
    ...['__proto__', 'constructor', '-1', '1e309', '9'.repeat(15), 'a'.repeat(5000)],
    ...['e30.e30.', 'bnVsbA.bnVsbA.a', 'urn:ietf:params:oauth:request_uri:', 'https://[', '//'],
  ),
  fc.string({ unit: 'binary' }),
);

/** Each change turns the good value of a field into an odd one. */
function changesFor({ as }) {
  const others =
    as === 'json'
      ? fc.jsonValue({ maxDepth: 2 })
      : fc.constantFrom(Buffer.from([0xed, 0xa0, 0x80]), Buffer.from([0xff]), []);
  const appended = (good, text) => (Array.isArray(good) ? [good[0] + text] : `${good}${text}`);

  return fc.oneof(
    fc.oneof(oddText, others).map((odd) => ({ odd, apply: () => odd })),
    oddText.map((odd) => ({ odd, apply: (good) => appended(good, odd) })),
    oddText.map((odd) => ({ odd, apply: (good) => [good, odd] })),
  );
}

const oddHeaders = fc.constantFrom(
  ...['application/json', 'text/plain', 'multipart/form-data', 'application/xml', ';', ''].map(
    (type) => ({ 'content-type': type }),
  ),
  { 'content-type': 'application/x-www-form-urlencoded; charset=utf-16' },
  ...['Basic', 'Basic AAAA', 'Basic JTAwOmE=', 'Bearer \xff', `Bearer ${MARKUP}`].map((value) => ({
    authorization: value,
  })),
  { 'accept-language': MARKUP, 'user-agent': '\xff' },
);

/** The values of secret fields, in JSON, in a query, or in a page's form. */
function secretsIn(text) {
  const named = new RegExp(
    `\\b(?:${SECRET_NAMES})(?:":"|=|" value=")([\\w.-]{20,}|[A-Z]{4}-[A-Z]{4})`,
    'g',
  );
  const values = [...text.matchAll(named)].map(([, value]) => value);
  return values.filter((value) => !/^[A-Z_]+$/.test(value));
}

it('knows a secret when it sees one', () => {
  const { secret } = world.client;
  const places = [
    JSON.stringify(world.credentials),
    `?code=${secret}`,
    `name="code" value="${secret}"`,
  ];
  expect(secretsIn(places.join())).toEqual([secret, secret, secret]);
});

it.each(Object.entries(entrances))('%s takes odd input, and leaks nothing', async (_, entrance) => {
  const secrets = new Set();
  let good = await entrance.fields(world);

  async function check(fields, headers) {
    const answer = await send(world, entrance, fields, { headers });
    const seen = [JSON.stringify(good), answer.text, answer.headers.get('location')].join();
    for (const secret of secretsIn(seen)) secrets.add(secret);

    expect(answer.status).toBeLessThan(500);
    expect(answer.text).not.toContain('INTERNAL_SERVER_ERROR');
    expect(answer.headers.has('x-injected')).toBe(false);
    if (answer.headers.get('content-type')?.includes('html'))
      expect(answer.text).not.toContain('<img src=x');
    if (answer.text.startsWith('{"error"')) {
      expect(JSON.parse(answer.text).error_description).toMatch(/^[ !#-[\]-~]+$/);
    }

    // A success may have used up a code.
    if (answer.status < 400) good = await entrance.fields(world);
  }

  await check(good);
  const names = fc.constantFrom(...Object.keys(good));
  await fc.assert(
    fc.asyncProperty(names, changesFor(entrance), (name, { apply }) =>
      check({ ...good, [name]: apply(good[name]) }),
    ),
    RUNS,
  );
  await fc.assert(
    fc.asyncProperty(oddHeaders, (headers) => check(good, headers)),
    { ...RUNS, numRuns: 5 },
  );

  const kept = postern.logLines.join() + JSON.stringify(await postern.sql('select * from events'));
  expect([...secrets].filter((secret) => kept.includes(secret))).toEqual([]);
});
