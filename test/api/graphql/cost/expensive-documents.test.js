// For a longer search: COST_RUNS=20 COST_SEED=7 npm test -- expensive-documents
import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { answerLimits, work } from '../../../../src/api/graphql/limits/limits.ts';
import { buildSchema } from '../../../../src/api/graphql/schema/build-schema.ts';
import { providerSettings } from '../../../kit/areas/oauth.js';
import { CREATE_ORGANIZATION } from '../../../kit/areas/organizations.js';
import { startDnsServer } from '../../../kit/peers/sso/dns-server.js';
import { launchPostern } from '../../../kit/postern.js';
import { areas } from '../authorization/read-rows.js';
import { newSnapshot, stoppedClock } from '../authorization/snapshots.js';
import { buildWorld } from '../authorization/world.js';
import { createDocumentWriter } from './expensive-documents.js';
import { countStatements, lowerLimit, restoreLimits } from './measures.js';

const graphql = createRequire(import.meta.url)('graphql');

const RUNS = Number(process.env.COST_RUNS ?? 1);
const SEED = Number(process.env.COST_SEED ?? 1);
/** Statements that do not grow with the answer: the caller's, and one for each batch. */
const FIXED_STATEMENTS = 20;

const schema = buildSchema();
const rows = Object.fromEntries(areas.flatMap(([, entries]) => entries));
const typeOf = (field) => graphql.getNamedType(field.type);

/** Every query, and one mutation for each type of payload. */
const roots = [
  ...[...Object.values(schema.getQueryType().getFields()), graphql.SchemaMetaFieldDef].map(
    (field) => ['query', field],
  ),
  ...[...Map.groupBy(Object.values(schema.getMutationType().getFields()), typeOf).values()].map(
    ([field]) => ['mutation', field],
  ),
];

function newWriter(userId) {
  let drawn = 0;
  const random = () => hash('sha1', `${SEED}:${drawn++}`, 'buffer').readUInt32BE() / 2 ** 32;

  const argumentsOf = (name) =>
    /^Organization\.member(Impact)?$/.test(name) ? [`userId: "${userId}"`] : [];
  return createDocumentWriter(schema, random, argumentsOf);
}

function writeDocuments(writer, kind, field) {
  const variables = field.args.map(({ name, type }) => `$${name}: ${type}`);
  const passed = field.args.map(({ name }) => `${name}: $${name}`);
  const [head, call] = passed.length > 0 ? [`(${variables})`, `(${passed})`] : ['', ''];

  const type = typeOf(field);
  const count = RUNS * (graphql.isAbstractType(type) ? schema.getPossibleTypes(type).length : 1);
  return Array.from({ length: count }, () =>
    writer.write(
      (selection) => `${kind} ${head} { ${field.name}${call} ${selection} }`,
      field.type,
    ),
  );
}

let dns;
let postern;
let world;
let start;
let prepared;
let writer;
let documents;

/** Gives people lists to multiply, and text that grows when it is written as JSON. */
async function fatten() {
  for (const person of [world.member, world.admin, world.owner, world.superadmin]) {
    for (let count = 0; count < 4; count += 1) {
      await person.get(CREATE_ORGANIZATION, { input: { name: `"Ünï" \\ 会社 😀 ${count}` } });
    }
  }
  const metadata = { 'ké"y': '\u0001é会😀"\n'.repeat(40), list: [1.5, null, true] };
  await postern.sql('update users set metadata = $1, admin_metadata = $1', [metadata]);
}

beforeAll(async () => {
  dns = await startDnsServer();
  const settings = { ...providerSettings, POSTERN_DNS_SERVERS: dns.address };
  postern = { ...(await launchPostern(settings, stoppedClock())), dns };

  world = await buildWorld(postern);
  await fatten();
  start = await newSnapshot(postern, 'start');
  prepared = await newSnapshot(postern, 'prepared');
  await start.take();

  writer = newWriter(world.target.id);
  documents = new Map(roots.map(([kind, field]) => [field, writeDocuments(writer, kind, field)]));
});
afterAll(() => Promise.all([postern?.close(), dns?.stop()]));

/** The valid call of the field's row in the authorization matrix, by a caller who may see most. */
async function validCall({ name }) {
  if (name === '__schema') return { caller: world.api, variables: {} };
  if (name === '_entities') {
    const pair = [
      { __typename: 'User', id: world.owner.id },
      { __typename: 'Organization', id: world.org.id },
    ];
    return { caller: world.owner, variables: { representations: Array(20).fill(pair).flat() } };
  }

  const row = rows[name];
  const allowed = row.allow.filter((one) => !(one in (row.except ?? {})));
  const caller =
    world.callers[allowed.find((one) => one === 'superadmin') ?? allowed[0]] ?? world.api;
  const given = row.input ?? row.args ?? {};
  const value = typeof given === 'function' ? await given(world, caller) : given;
  return { caller, variables: row.input ? { input: value } : value };
}

it('tries every field of every type', () => {
  const rootTypes = [schema.getQueryType(), schema.getMutationType()];
  const untried = Object.values(schema.getTypeMap())
    .filter((type) => graphql.isObjectType(type) && !rootTypes.includes(type))
    .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`))
    .filter((name) => !writer.used.has(name));

  expect(untried).toEqual([]);
});

it.each(roots.map(([kind, field]) => [field.name, kind, field]))(
  'counts all that %s produces',
  { timeout: 600_000 },
  async (_, kind, field) => {
    await start.restore();
    const { caller, variables } = await validCall(field);
    if (kind === 'mutation') await prepared.take();
    const statements = countStatements();

    async function send(document, limit, max) {
      lowerLimit(limit, max);
      statements();
      const answer = await caller.send(document, variables);
      const ran = statements();
      restoreLimits();
      if (kind === 'mutation') await prepared.restore();

      const codes = (answer.errors ?? []).map(({ extensions }) => extensions.code);
      expect(codes.join(), document).not.toMatch(/INTERNAL|GRAPHQL_/);
      const bytes = Number(answer.headers.get('content-length'));
      return {
        bytes,
        ran,
        givenUp: answer.error?.reason === 'ANSWER_TOO_LARGE',
        data: answer.data,
      };
    }

    for (const document of documents.get(field)) {
      const whole = await send(document, 'work', answerLimits.work.max);
      expect(whole.bytes, document).toBeLessThanOrEqual(answerLimits.bytes.max);
      if (whole.givenUp) continue;
      expect(whole.data, `the root field ran: ${document}`).toBeDefined();

      // Fresh secrets, and the QR codes of them, differ a little in length from run to run.
      const again = await send(document, 'bytes', whole.bytes - 1);
      expect(again.givenUp || again.bytes < whole.bytes, document).toBe(true);

      // A lookup may run two statements: one for a permission, and one for a page.
      const lookups = (whole.ran - FIXED_STATEMENTS) / 2;
      if (kind === 'mutation' || lookups <= 0) continue;
      const fewer = await send(document, 'work', lookups * work.lookup.counts);
      expect(fewer.givenUp, `${whole.ran} statements for ${document}`).toBe(true);
    }
  },
);
