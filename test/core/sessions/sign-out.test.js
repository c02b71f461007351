import { expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { mutation } from '../../kit/client.js';
import { ME, newPerson, PASSWORD, REFRESH, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const REVOKE = mutation('revokeSession', 'RevokeSessionInput');
const SESSIONS = `query ($first: Int, $after: String) {
  sessions(first: $first, after: $after) { nodes { id current userAgent ip } pageInfo { hasNextPage endCursor } }
}`;

const postern = usePostern();
const codesOf = (...people) => Promise.all(people.map(async (one) => (await one.send(ME)).code));

async function twoBrowsers() {
  const here = await newPerson(postern);
  return [here, await signIn(postern.api.with({ 'user-agent': 'Phone/1' }), here.email)];
}

it.each([
  ['signOut', ['UNAUTHENTICATED', undefined]],
  ['signOutEverywhere', ['UNAUTHENTICATED', 'UNAUTHENTICATED']],
  ['signOutEverywhereElse', [undefined, 'UNAUTHENTICATED']],
])('%s ends the right sessions, and nobody else’s', async (name, codes) => {
  const [here, there] = await twoBrowsers();
  const other = await newPerson(postern);
  await here.get(`mutation { ${name} { ok } }`);

  expect(await codesOf(here, there, other)).toEqual([...codes, undefined]);
});

it('fails the very next request on another replica', async () => {
  const person = await newPerson(postern);
  const onReplica = (await postern.replica()).api.as(person.accessToken);
  expect((await onReplica.get(ME)).id).toBe(person.id);

  await person.get('mutation { signOut { ok } }');
  expect((await onReplica.send(ME)).code).toBe('UNAUTHENTICATED');
});

it('refuses what follows a sign-out in the same document', async () => {
  const person = await newPerson(postern);
  const { error, errors } = await person.send(
    'mutation { signOut { ok } updateProfile(input: { displayName: "late" }) { user { id } } }',
  );

  expect([error.code, errors[0].path]).toEqual(['UNAUTHENTICATED', ['updateProfile']]);
});

it('lists sessions a page at a time, with the current one flagged', async () => {
  const [here, there] = await twoBrowsers();
  const first = await here.get(SESSIONS, { first: 1 });
  const second = await here.get(SESSIONS, { first: 1, after: first.pageInfo.endCursor });

  expect(first.nodes).toMatchObject([
    { id: there.claims.sid, current: false, userAgent: 'Phone/1', ip: '127.0.0.1' },
  ]);
  expect(second.nodes).toMatchObject([{ id: here.claims.sid, current: true }]);
  expect([first, second].map(({ pageInfo }) => pageInfo.hasNextPage)).toEqual([true, false]);

  for (const bad of [{ first: 0 }, { first: 201 }, { after: 'nonsense' }]) {
    expect((await here.send(SESSIONS, bad)).code).toBe('BAD_USER_INPUT');
  }
});

it("revokes one's own session, and reads another's as missing", async () => {
  const [here, there] = await twoBrowsers();
  const other = await newPerson(postern);
  const input = { sessionId: there.claims.sid };

  expect((await other.send(REVOKE, { input })).code).toBe('NOT_FOUND');
  expect(await codesOf(there)).toEqual([undefined]);
  await here.get(REVOKE, { input });
  await here.get(REVOKE, { input });
  expect(await codesOf(here, there)).toEqual([undefined, 'UNAUTHENTICATED']);
});

it('signs out with the refresh token alone, again and again', async () => {
  const person = await newPerson(postern);
  const revoke = mutation('revokeRefreshToken', 'RefreshSessionInput');

  for (const refreshToken of [person.refreshToken, person.refreshToken, 'unknown']) {
    expect(await postern.api.get(revoke, { input: { refreshToken } })).toEqual({ ok: true });
  }
  expect(await codesOf(person)).toEqual(['UNAUTHENTICATED']);
});

it('answers TOKEN_EXPIRED before anything runs, and lets public mutations pass', async () => {
  const person = await newPerson(postern);
  const input = { refreshToken: person.refreshToken };
  postern.clock.advance(901);

  const mixed = await person.send(
    'mutation ($input: RefreshSessionInput) { refreshSession(input: $input) { expiresIn } ...out } fragment out on Mutation { signOut { ok } }',
    { input },
  );
  expect([mixed.status, mixed.code, mixed.data]).toEqual([200, 'TOKEN_EXPIRED', undefined]);
  expect((await postern.events(person.id)).at(-1).type).toBe('session.opened');

  expect((await person.send(REFRESH, { input })).code).toBeUndefined();
  const withGarbage = postern.api.as('garbage');
  expect(
    (await withGarbage.send(SIGN_IN, { input: { email: person.email, password: PASSWORD } })).code,
  ).toBeUndefined();
});

it('cleans up expired sessions and links, and keeps live ones', async () => {
  await newPerson(postern);
  postern.clock.advance(9 * 86_400);
  const live = await newPerson(postern);
  await cleanUp(postern.runtime);

  for (const table of ['sessions', 'challenges']) {
    expect(await postern.sql(`select user_id from ${table}`)).toEqual([{ user_id: live.id }]);
  }
});
