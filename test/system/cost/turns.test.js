import { once } from 'node:events';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { connectionLimits } from '../../../src/api/bodies/connection-limits.ts';
import { createRoom } from '../../../src/api/bodies/room.ts';
import { createLines } from '../../../src/api/graphql/meter/lines.ts';
import { createMeter } from '../../../src/api/graphql/meter/meter.ts';
import { meterFields } from '../../../src/api/graphql/meter/meter-fields.ts';
import { createTurns, MAX_BUILDING } from '../../../src/api/graphql/meter/turns.ts';
import { buildSchema } from '../../../src/api/graphql/schema/build-schema.ts';
import { transaction } from '../../../src/db/database.ts';
import { countStatements, times } from '../../api/graphql/cost/measures.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newServiceKey } from '../../kit/peers/verifier.js';
import { ME, newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

// Vitest would import another copy of graphql than the one that Node gave the server.
const { getIntrospectionQuery, graphql } = createRequire(import.meta.url)('graphql');

const postern = usePostern({ POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1' });

const ENTITIES = (selection) =>
  `query ($all: [_Any!]!) { _entities(representations: $all) { ${selection} } }`;
const IDS = ENTITIES('... on User { id }');
const oneself = ({ id }, count) => ({ all: Array(count).fill({ __typename: 'User', id }) });
const stuck = () =>
  postern.sql("select from pg_locks where not granted and relation = 'invitations'::regclass");
const entrant = (caller, bytes = 0) => ({ caller, bytes, over: new AbortController().signal });

/** Writes requests on one connection, and reads nothing. */
async function sendUnread(person, query, variables, count = 1) {
  const body = JSON.stringify({ query, variables });
  const socket = connect(new URL(postern.url).port, 'localhost').pause();
  onTestFinished(() => socket.destroy());

  const head = `POST /graphql HTTP/1.1\r\nhost: localhost\r\nauthorization: Bearer ${person.accessToken}`;
  const type = `content-type: application/json\r\ncontent-length: ${body.length}`;
  socket.write(`${head}\r\n${type}\r\n\r\n${body}`.repeat(count));
  await once(socket, 'connect');
  return socket;
}

it('lets the event loop run all through a costly answer that never waits for I/O', async () => {
  const over = new AbortController().signal;
  const meter = createMeter(createTurns(), () => ({ bytes: 0, over }));
  let rounds = 0;
  let next = setImmediate(function count() {
    rounds += 1;
    next = setImmediate(count);
  });

  const { errors } = await graphql({
    schema: meterFields(buildSchema()),
    source: getIntrospectionQuery(),
    contextValue: { meter },
  });
  clearImmediate(next);

  expect(errors).toBeUndefined();
  expect(rounds).toBeGreaterThan(10);
});

it("keeps the pool and the costly requests of others going while one user's are stuck", async () => {
  const { id, owner } = await newOrganization(postern);
  const other = await newPerson(postern);
  const query = ENTITIES('... on Organization { invitations { nodes { id } } }');
  const all = [...oneself(owner, 130).all, ...Array(20).fill({ __typename: 'Organization', id })];

  const answers = await transaction(postern.runtime, async ({ db }) => {
    await db.query('lock table invitations');
    const sent = Array.from({ length: 6 }, () => owner.get(query, { all }));
    await vi.waitFor(async () => expect(await stuck()).not.toEqual([]), 30_000);

    // Neither would be answered if the six had taken the pool, or every place to build an answer.
    expect((await other.get(ME)).id).toBe(other.id);
    expect(await other.get(IDS, oneself(other, 200))).toHaveLength(200);
    return sent;
  });

  expect((await Promise.all(answers)).map(({ length }) => length)).toEqual(Array(6).fill(150));
});

it.each([1, 3])(
  'gives a user their place back when a connection with %i requests breaks',
  async (count) => {
    const person = await newPerson(postern);
    const statements = countStatements();
    const socket = await sendUnread(
      person,
      ENTITIES('... on User { mfa { required } }'),
      oneself(person, 1000),
      count,
    );
    let seen = 0;
    await vi.waitFor(() => {
      seen += statements();
      expect(seen).toBeGreaterThan(30);
    }, 30_000);

    socket.destroy();

    expect(await person.get(IDS, oneself(person, 1000))).toHaveLength(1000);
    expect(statements(), 'the work for the broken connection stops').toBeLessThan(900);
  },
);

it('lets a user go on while a large answer of theirs waits to be read', async () => {
  const person = await newPerson(postern);
  await postern.sql('update users set metadata = $2 where id = $1', [
    person.id,
    { note: 'x'.repeat(8000) },
  ]);
  const query = ENTITIES(`... on User { ${times(10, (n) => `a${n}: metadata`)} }`);

  // Two answers of 8 MB are more than the kernel buffers for a connection.
  await once(await sendUnread(person, query, oneself(person, 100), 2), 'readable');

  expect(await person.get(IDS, oneself(person, 200))).toHaveLength(200);
});

it("serves a user's mutations, and their queries from elsewhere, while one query is stuck", async () => {
  const { id, owner } = await newOrganization(postern);
  const query = ENTITIES('... on Organization { invitations { nodes { id } } }');
  const all = [...oneself(owner, 130).all, { __typename: 'Organization', id }];
  const elsewhere = postern.api.as(owner.accessToken).with({ 'x-forwarded-for': '203.0.113.7' });
  const costly = `mutation { removeAvatar { user { ${times(12, (n) => `a${n}: mfa { required }`)} } } }`;

  const [answer] = await transaction(postern.runtime, async ({ db }) => {
    await db.query('lock table invitations');
    const sent = owner.get(query, { all });
    await vi.waitFor(async () => expect(await stuck()).not.toEqual([]), 30_000);

    expect(await elsewhere.get(IDS, oneself(owner, 200))).toHaveLength(200);
    expect((await owner.get(costly)).user.a11).toEqual({ required: false });
    return [sent];
  });

  expect(await answer).toHaveLength(131);
});

it('answers a service key while strangers hold every place to build an answer', async () => {
  const { id, owner } = await newOrganization(postern);
  const service = postern.api.as(await newServiceKey(postern));
  const query = ENTITIES('... on Organization { invitations { nodes { id } } }');
  const all = [...oneself(owner, 130).all, { __typename: 'Organization', id }];
  const from = (n) => postern.api.as(owner.accessToken).with({ 'x-forwarded-for': `192.0.2.${n}` });

  const answers = await transaction(postern.runtime, async ({ db }) => {
    await db.query('lock table invitations');
    const sent = Array.from({ length: MAX_BUILDING }, (_, n) => from(n).get(query, { all }));
    await vi.waitFor(async () => expect(await stuck()).toHaveLength(MAX_BUILDING), 30_000);

    // The schema stands in for a full page of the feed.
    const costly = '{ revocations { hasMore } __schema { types { fields { name description } } } }';
    expect(await service.get(costly)).toEqual({ hasMore: false });
    return sent;
  });
  await Promise.all(answers);
});

it('refuses the newest requests of the caller whose waiting ones take too much memory', async () => {
  const turns = createTurns();
  const third = connectionLimits.waitingBytes.max / 3;
  const pass = (caller, bytes) =>
    turns.enter(entrant(caller, bytes)).then(
      (leave) => leave() ?? 'passed',
      (error) => error.code,
    );

  const leaves = [await turns.enter(entrant('flood')), await turns.enter(entrant('other'))];
  const flood = Array.from({ length: 4 }, () => pass('flood', third));
  const rest = [pass('other', third), pass('flood', 1000)];
  for (const leave of leaves) leave();

  expect(await Promise.all(flood)).toEqual(['passed', 'passed', 'UNAVAILABLE', 'UNAVAILABLE']);
  expect(await Promise.all(rest)).toEqual(['passed', 'passed']);
});

it('gives many callers the whole introspection at once', async () => {
  const answers = await Promise.all(
    Array.from({ length: 6 }, () => postern.api.send(getIntrospectionQuery())),
  );

  expect(new Set(answers.map(({ data }) => JSON.stringify(data))).size).toBe(1);
  expect(answers[0].data.__schema.types.length).toBeGreaterThan(200);
});

it('refuses a request that has waited ten seconds, and keeps the line moving', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const enter = createLines(1, createRoom(1, 'Full.'));

  const leave = await enter('one', entrant('one'));
  const late = enter('one', entrant('one')).catch((error) => error.code);
  vi.advanceTimersByTime(6000);
  const next = enter('one', entrant('one'));
  vi.advanceTimersByTime(4000);
  leave();

  expect([await late, await next]).toEqual(['UNAVAILABLE', expect.any(Function)]);
});
