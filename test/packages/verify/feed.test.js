import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { FEED_PAGE_SIZE } from '../../../src/features/revocations/read-feed.ts';
import { newServiceKey, newVerifier } from '../../kit/peers/verifier.js';
import { newPerson, REFRESH, sessionOf, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const FEED = `query ($after: Float) {
  revocations(after: $after) { entries { revision subject ended } hasMore restarted horizon }
}`;
const SIGN_OUT = 'mutation { signOut { ok } }';
const END_SESSION = 'update sessions set revoked_at = now() where id = $1';

const postern = usePostern();

async function begin() {
  const connection = await postern.runtime.pool.connect();
  onTestFinished(() => connection.release(true));
  await connection.query('begin');
  return connection;
}

const countEntries = async () => (await postern.sql('select from revocations')).length;

/** Copies a person's session, which is much cheaper than signing in again. */
async function copySessions({ claims }, count) {
  const rows = await postern.sql(
    `insert into sessions
     select (jsonb_populate_record(s, jsonb_build_object('id', gen_random_uuid()))).*
     from sessions s, generate_series(1, $2) where id = $1 returning id`,
    [claims.sid, count],
  );
  return rows.map(({ id }) => id);
}

test('signing in and refreshing write nothing to the feed', async () => {
  const before = await countEntries();
  const { refreshToken } = await newPerson(postern);
  await postern.api.get(REFRESH, { input: { refreshToken } });

  expect(await countEntries()).toBe(before);
});

describe('transactions', () => {
  test('that commit out of order are all heard, and one that rolls back is not', async () => {
    const first = await newPerson(postern);
    const [second, undone] = [
      await signIn(postern.api, first.email),
      await signIn(postern.api, first.email),
    ];
    const verifier = await newVerifier(postern);
    const [slow, failing] = [await begin(), await begin()];

    await slow.query(END_SESSION, [first.claims.sid]);
    await failing.query(END_SESSION, [undone.claims.sid]);
    await second.get(SIGN_OUT);
    expect(await verifier.settled(second)).toBe('UNAUTHENTICATED');
    expect(await verifier.verdict(first)).toBe('accepted');

    await slow.query('commit');
    await failing.query('rollback');
    expect(await verifier.settled(first)).toBe('UNAUTHENTICATED');
    expect(await verifier.verdict(undone)).toBe('accepted');
  });

  test('cannot overtake one that has its revision and has not yet committed', async () => {
    const first = await newPerson(postern);
    const second = await signIn(postern.api, first.email);
    const verifier = await newVerifier(postern);
    const slow = await begin();
    const waitingForLock = `select from pg_stat_activity
      where datname = current_database() and wait_event = 'advisory'`;

    await slow.query(END_SESSION, [first.claims.sid]);
    await slow.query('set constraints all immediate');
    const leaving = second.get(SIGN_OUT);
    await expect.poll(() => postern.sql(waitingForLock), { timeout: 30_000 }).toHaveLength(1);
    await verifier.sync();

    await slow.query('commit');
    await leaving;
    expect(await verifier.settled(first)).toBe('UNAUTHENTICATED');
    expect(await verifier.verdict(second)).toBe('UNAUTHENTICATED');
  });

  test('that race by the hundred all reach a reader who keeps up with them', async () => {
    const ids = await copySessions(await newPerson(postern), 300);
    const service = postern.api.as(await newServiceKey(postern));
    const heard = [];
    let after;
    let writing = true;

    const writes = Promise.all(ids.map((id) => postern.sql(END_SESSION, [id])));
    writes.finally(() => (writing = false));
    for (let last = false; !last; ) {
      last = !writing;
      const { entries } = await service.get(FEED, { after });
      heard.push(...entries.map(({ subject }) => subject));
      after = entries.at(-1)?.revision ?? after;
    }

    expect(heard.filter((id) => ids.includes(id)).sort()).toEqual(ids.sort());
  });
});

test('a verifier that starts late reads every page before its first answer', async () => {
  const person = await newPerson(postern);
  const ids = await copySessions(person, FEED_PAGE_SIZE);
  await postern.sql('delete from sessions where id = any($1)', [ids]);
  await person.get(SIGN_OUT);

  const replica = await postern.replica();
  const verifier = await newVerifier(postern, { url: replica.url });

  expect(await verifier.verdict(person)).toBe('UNAUTHENTICATED');
  expect(verifier.status().entries).toBeGreaterThan(FEED_PAGE_SIZE);
});

test('after a restore, a verifier keeps sign-outs, drops what was undone, and hears what is new', async () => {
  const [left, disabled, later] = [
    await newPerson(postern),
    await newPerson(postern),
    await newPerson(postern),
  ];
  const verifier = await newVerifier(postern);
  const [{ backup }] = await postern.sql(
    'select coalesce(max(revision), 0) backup from revocations',
  );

  await left.get(SIGN_OUT);
  await postern.sql("update users set status = 'DISABLED' where id = $1", [disabled.id]);
  expect(await verifier.settled(disabled)).toBe('UNAUTHENTICATED');
  const input = { refreshToken: later.refreshToken };
  const fromLostTime = sessionOf(postern.api, await postern.api.get(REFRESH, { input }));

  await postern.sql('update sessions set revoked_at = null where id = $1', [left.claims.sid]);
  const restore = await begin();
  await restore.query("update users set status = 'ACTIVE' where id = $1", [disabled.id]);
  await restore.query('set constraints all immediate');
  await restore.query('delete from revocations where revision > $1', [backup]);
  await restore.query('commit');

  expect(await verifier.settled(await signIn(postern.api, disabled.email))).toBe('accepted');
  expect(await verifier.verdict(left)).toBe('UNAUTHENTICATED');
  expect(await verifier.verdict(fromLostTime)).toBe('accepted');

  await postern.sql('update users set superadmin = true where id = $1', [later.id]);
  expect(await verifier.settled(fromLostTime)).toBe('TOKEN_EXPIRED');
});

test('the feed goes back as far as the longest token lasts, and the table a day', async () => {
  const service = postern.api.as(await newServiceKey(postern));
  const minutesAgo = [10, 30, 26 * 60];
  const subjects = minutesAgo.map(() => randomUUID());
  await postern.sql('delete from revocations');
  for (const [index, minutes] of minutesAgo.entries()) {
    const revision = (Date.now() - minutes * 60_000) * 1000;
    await postern.sql('insert into revocations values ($1, $2, true)', [revision, subjects[index]]);
  }
  const read = async () => (await service.get(FEED)).entries.map(({ subject }) => subject);

  expect(await read()).toEqual([subjects[0]]);
  await postern.setPolicy({ accessTokenTtl: 86_400 });
  onTestFinished(() => postern.setPolicy({ accessTokenTtl: null }));
  expect(await read()).toEqual([subjects[1], subjects[0]]);

  await cleanUp(postern.runtime);
  expect(await countEntries()).toBe(2);
});

test('a revision that is no whole number is BAD_USER_INPUT', async () => {
  const service = postern.api.as(await newServiceKey(postern));

  for (const after of [0.5, 1e300]) {
    expect((await service.send(FEED, { after })).code).toBe('BAD_USER_INPUT');
  }
});
