import { expect, it } from 'vitest';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { addCrowd, stallBatches } from '../../kit/areas/crowds.js';
import {
  DELETE_ORGANIZATION,
  newOrganization,
  REMOVE_MEMBER,
  SUSPEND,
} from '../../kit/areas/organizations.js';
import { newPerson, REFRESH, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

async function endOf({ refreshToken }, api = postern.api) {
  const { error } = await api.send(REFRESH, { input: { refreshToken } });

  expect(error.code).toBe('INVALID_TOKEN');
  expect(error.reason).toBeUndefined();
  return error.sessionEnd;
}

it.each([
  ['member_suspended', SUSPEND],
  ['member_removed', REMOVE_MEMBER],
])('names the organization of a session that ended by %s', async (cause, document) => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  await acme.get(acme.owner, document, { userId: member.id });

  expect(await endOf(member)).toEqual({ cause, organizationName: 'Acme' });
});

it('gives each session its own cause, and names no organization that had no part', async () => {
  const { owner } = await newOrganization(postern);
  const other = await signIn(postern.api, owner.email);
  await other.get('mutation { signOutEverywhereElse { ok } }');
  await other.get('mutation { signOut { ok } }');

  expect(await endOf(owner)).toEqual({ cause: 'signed_out_elsewhere', organizationName: null });
  expect((await endOf(other)).cause).toBe('signed_out');
});

it('tells the other sessions of a deleted account', async () => {
  const person = await newPerson(postern);
  await (await signIn(postern.api, person.email)).get('mutation { deleteMyAccount { ok } }');

  expect((await endOf(person)).cause).toBe('user_deleted');
});

it('knows the cause before the batches have reached the session', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  await addCrowd(postern, acme, 1200);
  const resume = await stallBatches(postern);
  await acme.get(acme.owner, DELETE_ORGANIZATION);

  const row = await postern.sql('select revoked_at from sessions where id = $1', [
    member.claims.sid,
  ]);
  expect(row).toEqual([{ revoked_at: null }]);
  expect(await endOf(member)).toEqual({ cause: 'organization_deleted', organizationName: 'Acme' });

  await resume();
  expect(await endOf(member)).toEqual({ cause: 'organization_deleted', organizationName: 'Acme' });
});

it('says nothing of a made-up token, in another application, or once the event is gone', async () => {
  const person = await newPerson(postern);
  const sibling = await newSiblingApplication(postern);
  await person.get('mutation { signOutEverywhere { ok } }');

  expect(await endOf({ refreshToken: 'prt_nothing' })).toBeUndefined();
  expect(await endOf(person, sibling.api)).toBeUndefined();

  await postern.sql('delete from events where user_id = $1', [person.id]);
  expect(await endOf(person)).toBeUndefined();
});

it('says that a session ran out', async () => {
  const person = await newPerson(postern);
  postern.clock.advance(86_401);

  expect((await endOf(person)).cause).toBe('expired');
});
