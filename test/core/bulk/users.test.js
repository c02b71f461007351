import pg from 'pg';
import { expect, it, vi } from 'vitest';
import { BATCH_SIZE } from '../../../src/core/bulk/bulk-kind.ts';
import { continueBulkChanges } from '../../../src/core/bulk/continue-bulk-change.ts';
import { bulkSignalsOf } from '../../../src/core/bulk/start-bulk-change.ts';
import { sessionEnding } from '../../../src/core/sessions/end/end-sessions.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { copySession, largestCommit, stallBatches } from '../../kit/areas/crowds.js';
import {
  DELETE_ORGANIZATION,
  newOrganization,
  SUSPEND,
  switchTo,
} from '../../kit/areas/organizations.js';
import { useVerifier } from '../../kit/peers/verifier.js';
import { DELETE_MY_ACCOUNT, ME, newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const verifier = useVerifier(postern);

const MANY = 2 * BATCH_SIZE + 50;

const isLive = async (session) => (await session.send(ME)).code !== 'UNAUTHENTICATED';
const count = async (rows, ...parameters) =>
  (await postern.sql(`select count(*)::int from ${rows}`, parameters))[0].count;

it('signs a user out of any number of sessions at once, and lets them sign in again', async () => {
  const [person, bystander] = [await newPerson(postern), await newPerson(postern)];
  const other = await signIn(postern.api, person.email);
  await copySession(postern, person, MANY);
  const resume = await stallBatches(postern);
  const commits = await largestCommit(postern);

  await person.get('mutation { signOutEverywhereElse { ok } }');

  const later = await signIn(postern.api, person.email);
  const liveness = () => Promise.all([other, person, later, bystander].map(isLive));
  expect(await liveness()).toEqual([false, true, true, true]);
  expect(await verifier.settled(other)).toBe('TOKEN_EXPIRED');

  await resume();
  expect(await liveness()).toEqual([false, true, true, true]);
  expect(await verifier.settled(other)).toBe('UNAUTHENTICATED');
  expect(await count(`events where user_id = $1 and type = 'session.revoked'`, person.id)).toBe(
    MANY + 1,
  );
  expect(await commits()).toBeLessThan(BATCH_SIZE + 10);
});

it("ends only a suspended member's sessions in the organization, in whatever case its id came", async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const outside = await switchTo(await signIn(postern.api, member.email), null);
  await copySession(postern, member, MANY);
  const resume = await stallBatches(postern);

  await acme.get(acme.owner, SUSPEND, { organizationId: acme.id.toUpperCase(), userId: member.id });

  expect(await Promise.all([member, outside, acme.owner].map(isLive))).toEqual([false, true, true]);
  await resume();
  expect(await count('sessions where user_id = $1 and revoked_at is null', member.id)).toBe(1);
});

it('erases a deleted user from any number of sessions and events, and from those of their keys', async () => {
  const acme = await newOrganization(postern);
  const person = await acme.addMember(['admin']);
  const key = await newApiKey(acme, { creator: person });
  await copySession(postern, person, MANY);
  // More events than a batch takes share one time, so a position by time alone would skip some.
  await postern.sql(
    `insert into events
     select (jsonb_populate_record(e, jsonb_build_object('id', gen_random_uuid(), 'actor_id', actor))).*
     from events e, unnest(array[$1, $2, null]::uuid[]) actor, generate_series(1, $3)
     where user_id = $1 and type = 'session.opened'`,
    [person.id, key.id, BATCH_SIZE + 1],
  );
  const revealing = async () =>
    (await count('sessions where user_id = $1 and ip is not null', person.id)) +
    (await count(
      `events where ip is not null and (actor_id in ($1, $2) or actor_id is null and user_id = $1)`,
      person.id,
      key.id,
    ));
  const resume = await stallBatches(postern);

  await person.get(DELETE_MY_ACCOUNT);

  expect(await isLive(person)).toBe(false);
  expect(await verifier.settled(person)).toBe('UNAUTHENTICATED');
  expect(await count('bulk_changes where ip is not null')).toBe(0);
  expect(await revealing()).toBeGreaterThan(MANY);

  await resume();
  expect(await revealing()).toBe(0);
  expect(await count('events where actor_id = $1 and ip is not null', acme.owner.id)).not.toBe(0);
});

it('deletes a member of many organizations in as few statements as a member of one', async () => {
  async function statementsToDelete(organizations) {
    const person = await newPerson(postern);
    await postern.sql(
      `with made as (
         insert into organizations (id, directory_id, name, slug, created_at)
         select gen_random_uuid(), directory_id, 'Acme', gen_random_uuid(), now()
         from users, generate_series(1, $2) where id = $1 returning id)
       insert into memberships (id, organization_id, user_id, role_slugs, created_at)
       select gen_random_uuid(), id, $1, '{member}', now() from made`,
      [person.id, organizations],
    );
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    await person.get(DELETE_MY_ACCOUNT);
    const statements = sent.mock.calls.filter(([text]) => /memberships/.test(text.text ?? text));
    sent.mockRestore();

    expect(await count(`events where user_id = $1 and type = 'member.removed'`, person.id)).toBe(
      organizations,
    );
    return statements.length;
  }

  const forOne = await statementsToDelete(1);
  expect(forOne).toBeGreaterThan(0);
  expect(await statementsToDelete(50)).toBe(forOne);
});

it("outdates, of a member's API keys, only those that are in the organization and unexpired", async () => {
  const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
  const creator = await acme.addMember(['admin']);
  const [live, expired] = [await newApiKey(acme, { creator }), await newApiKey(acme, { creator })];
  const elsewhere = await newApiKey(other, { creator: await other.addMember(['admin'], creator) });
  await postern.sql(`update api_keys set expires_at = now() - interval '1 hour' where id = $1`, [
    expired.id,
  ]);
  const entries = () =>
    Promise.all(
      [live, expired, elsewhere].map(({ id }) => count('revocations where subject = $1', id)),
    );
  expect(await entries()).toEqual([0, 1, 0]);

  await acme.get(acme.owner, SUSPEND, { userId: creator.id });
  expect(await entries()).toEqual([1, 1, 0]);

  await acme.get(acme.owner, DELETE_ORGANIZATION);
  expect(await entries()).toEqual([2, 1, 0]);
});

it('repeats nothing when several replicas work on one change at once', async () => {
  const [person, replica] = [await newPerson(postern), await postern.replica()];
  await copySession(postern, person, 2 * MANY);
  const resume = await stallBatches(postern);
  await person.get('mutation { signOutEverywhere { ok } }');

  await resume({ wake: false });
  for (const { runtime } of [postern, replica]) bulkSignalsOf(runtime).emit('queued');
  await continueBulkChanges(replica.runtime, sessionEnding, person.id);

  expect(await count('bulk_changes')).toBe(0);
  expect(await count(`events where user_id = $1 and type = 'session.revoked'`, person.id)).toBe(
    2 * MANY + 1,
  );
});
