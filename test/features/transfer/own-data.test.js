import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { emptySummary } from '../../../src/features/transfer/import/import-summary.ts';
import { importUsers } from '../../../src/features/transfer/import/import-users.ts';
import { newEmail, newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { ndjson, useFiles } from './files.js';
import hashes from './fixtures/hashes.json' with { type: 'json' };

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=100000/60,dataExport=2/3600',
});
const save = useFiles();
const EXPORT = 'mutation { exportMyData { data } }';

const download = async (person) => (await person.get(EXPORT)).data;

/** Adds events in which `actorId` did something to the user. */
const addEvents = (userId, actorId, count) =>
  postern.sql(
    `insert into events (id, type, directory_id, application_id, user_id, actor_type, actor_id,
                         ip, user_agent, data, created_at)
     select gen_random_uuid(), 'user.updated', directory_id, application_id, user_id, 'USER', $2,
            '203.0.113.9', 'Their browser', '{}', now() - interval '1 day'
     from (select * from events where user_id = $1 limit 1) one, generate_series(1, $3::int)`,
    [userId, actorId, count],
  );

it("gives a user their own data, with no secret and nothing of anyone else's", async () => {
  const [{ hash, password }] = hashes;
  const [email, secret] = [newEmail(), 'JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP'];
  const call = operatorCall(postern.runtime, await findApplication(postern.runtime));
  const row = {
    user_id: 'github|41',
    email,
    email_verified: true,
    password_hash: hash,
    user_metadata: { theme: 'dark' },
    app_metadata: { note: 'for admins only' },
  };
  const lender = { user_id: 'auth0|1', email: newEmail(), mfa_factors: [{ totp: { secret } }] };
  await importUsers(call, { from: 'auth0', files: [save(ndjson(row, lender))] }, emptySummary());

  const person = await signIn(postern.api, email, { password });
  const other = await newPerson(postern);
  await postern.sql('update factors set user_id = $1', [person.id]);
  await postern.sql('update sessions set mfa = true where user_id = $1', [person.id]);
  await postern.sql(
    `with made as (
       insert into organizations (id, directory_id, name, slug, created_at)
       values ($1, $2, 'Gatehouse', 'gatehouse', now()) returning id)
     insert into memberships (id, organization_id, user_id, role_slugs, created_at)
     select id, id, $3, '{owner}', now() from made`,
    [randomUUID(), call.application.directoryId, person.id],
  );
  await addEvents(person.id, other.id, 1);

  const data = await download(person);

  expect(data).toMatchObject({
    account: { id: person.id, email, metadata: { theme: 'dark' }, hasPassword: true },
    enrollments: [{ applicationId: call.application.id, status: 'ACTIVE' }],
    sessions: [{ id: person.claims.sid, createdAt: expect.stringMatching(/^\d{4}-.*Z$/) }],
    identities: [{ provider: 'github', subject: '41' }],
    factors: [{ kind: 'TOTP' }],
    memberships: [{ organizationName: 'Gatehouse', roles: ['owner'] }],
    truncated: [],
  });
  expect(data.events.map(({ type }) => type)).toContain('user.imported');
  expect(data.events.some(({ ip }) => ip !== null)).toBe(true);
  expect((await postern.events(person.id)).map(({ type }) => type)).toContain('user.data_exported');

  const [stored] = await postern.sql(
    `select password_hash, encrypted_secret, family_hash from users
     join factors on factors.user_id = users.id join sessions on sessions.user_id = users.id`,
  );
  const hidden = [secret, other.id, other.email, '203.0.113.9', 'Their browser', 'for admins only'];
  for (const text of [...Object.values(stored), ...hidden]) {
    expect(JSON.stringify(data)).not.toContain(text);
  }

  expect(await download(other)).toMatchObject({ identities: [], factors: [], memberships: [] });
});

it('keeps the newest 10,000 of a list, and says so', async () => {
  const person = await newPerson(postern);
  await addEvents(person.id, person.id, 10_000);

  const { events, truncated } = await download(person);

  expect([events.length, truncated]).toEqual([10_000, ['events']]);
  expect(events[0].type).not.toBe('user.updated');
});

it('cuts a list short rather than pass the limit on an answer, which aliases do pass', async () => {
  const person = await newPerson(postern);
  await addEvents(person.id, person.id, 5000);
  await postern.sql(
    `update events set data = jsonb_build_object('note', repeat('é', 1000)) where user_id = $1`,
    [person.id],
  );

  const { events, sessions, truncated } = await download(person);
  const twice = await person.send('mutation { exportMyData { data again: data } }');

  expect([sessions.length, truncated]).toEqual([1, ['events']]);
  expect(events.length).toBeGreaterThan(3000);
  expect([twice.data, twice.error.reason]).toEqual([null, 'ANSWER_TOO_LARGE']);
});

it('limits how often one user downloads', async () => {
  const person = await newPerson(postern);
  await download(person);
  await download(person);

  expect((await person.send(EXPORT)).code).toBe('RATE_LIMITED');
});

it('refuses a stranger, an ended session and a sign-in that is not recent', async () => {
  const [ended, stale] = [await newPerson(postern), await newPerson(postern)];
  await ended.get('mutation { signOut { ok } }');

  expect((await postern.api.send(EXPORT)).code).toBe('UNAUTHENTICATED');
  expect((await ended.send(EXPORT)).code).toBe('UNAUTHENTICATED');

  postern.clock.advance(301);
  expect((await stale.send(EXPORT)).code).toBe('STEP_UP_REQUIRED');
});
