import { expect, it } from 'vitest';
import { CREATE_API_KEY } from '../../kit/areas/api-keys.js';
import {
  ACCEPT_INVITATION,
  CREATE_ORGANIZATION,
  DELETE_ORGANIZATION,
  DELETE_ROLE,
  INVITE,
  LEAVE,
  newOrganization,
  REMOVE_MEMBER,
  SET_HOME,
  SET_ROLES,
  SIGN_UP_INVITED,
  SUSPEND,
  SWITCH,
  UPDATE_ORGANIZATION,
} from '../../kit/areas/organizations.js';
import { hold, raceBehind } from '../../kit/locks.js';
import {
  DELETE_MY_ACCOUNT,
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_IN,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const race = ({ id }, ...requests) =>
  raceBehind(postern, `select from organizations where id = '${id}' for no key update`, requests);
const outcomeOf = ({ error }) => error?.reason ?? error?.code ?? 'OK';
const outcomesOf = (answers) => answers.map(outcomeOf).sort();
const times = (count, request) => Promise.all(Array.from({ length: count }, request));

const ownersOf = ({ id }) =>
  postern.sql(
    `select from memberships where organization_id = $1 and status = 'ACTIVE' and 'owner' = any(role_slugs)`,
    [id],
  );
const liveSessions = ({ id }, person) =>
  postern.sql(
    'select from sessions where organization_id = $1 and user_id = $2 and revoked_at is null',
    [id, person.id],
  );

const demote = (acme, caller, { id }) =>
  acme.send(caller, SET_ROLES, { userId: id, roleSlugs: ['admin'] });

it.each([
  ['demote each other', demote, 'OWNER_REQUIRED'],
  [
    'suspend each other',
    (acme, me, { id }) => acme.send(me, SUSPEND, { userId: id }),
    'NOT_A_MEMBER',
  ],
  [
    'remove each other',
    (acme, me, { id }) => acme.send(me, REMOVE_MEMBER, { userId: id }),
    'NOT_A_MEMBER',
  ],
  ['demote themselves', (acme, me) => demote(acme, me, me), 'LAST_OWNER'],
  ['leave', (acme, me) => acme.send(me, LEAVE), 'LAST_OWNER'],
  ['delete their accounts', (_, me) => me.send(DELETE_MY_ACCOUNT), 'LAST_OWNER'],
])('keeps an owner when both %s at once', async (_, act, refusal) => {
  const acme = await newOrganization(postern);
  const [one, other] = [acme.owner, await acme.addMember(['owner'])];

  const answers = await race(
    acme,
    () => act(acme, one, other),
    () => act(acme, other, one),
  );

  expect(answers.map(outcomeOf)).toEqual(['OK', refusal]);
  expect(await ownersOf(acme)).toHaveLength(1);
});

it('lets an admin who is being demoted grant nothing, by role, invitation or key', async () => {
  const acme = await newOrganization(postern);
  const [admin, friend] = [await acme.addMember(['admin']), await acme.addMember()];
  const invitee = await newPerson(postern);
  const { token } = await acme.invite(invitee.email, ['admin'], admin);

  const [demotion, ...grants] = await race(
    acme,
    () => acme.send(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] }),
    () => acme.send(admin, SET_ROLES, { userId: friend.id, roleSlugs: ['admin'] }),
    () => acme.send(admin, INVITE, { email: newEmail(), roleSlugs: ['admin'] }),
    () => acme.send(admin, CREATE_API_KEY, { name: 'Late', scopes: ['members.update'] }),
    () => invitee.send(ACCEPT_INVITATION, { input: { token } }),
  );

  expect(outcomeOf(demotion)).toBe('OK');
  expect(grants.map(outcomeOf)).toEqual([...Array(3).fill('PERMISSION_REQUIRED'), 'INVALID_TOKEN']);
});

it('keeps an admin from removing someone who is just becoming an owner', async () => {
  const acme = await newOrganization(postern);
  const [admin, { id: userId }] = [await acme.addMember(['admin']), await acme.addMember()];

  const answers = await race(
    acme,
    () => acme.send(acme.owner, SET_ROLES, { userId, roleSlugs: ['owner'] }),
    () => acme.send(admin, REMOVE_MEMBER, { userId }),
  );
  expect(answers.map(outcomeOf)).toEqual(['OK', 'OWNER_REQUIRED']);
});

it('gives nobody a role that is just being deleted', async () => {
  const acme = await newOrganization(postern);
  const { id: roleId } = await acme.addRole('brief', []);

  const answers = await race(
    acme,
    () => acme.send(acme.owner, DELETE_ROLE, { roleId }),
    () =>
      acme.send(acme.owner, SET_ROLES, { userId: acme.owner.id, roleSlugs: ['owner', 'brief'] }),
  );
  expect(answers.map(outcomeOf)).toEqual(['OK', 'BAD_USER_INPUT']);
});

it('leaves no session in the organization when a switch meets a suspension', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const [early, late] = await times(2, () => signIn(postern.api, member.email));
  // A switch signs its token after its commit, so the suspension is held until that has answered.
  const release = await hold(
    postern,
    `select from memberships where user_id = '${member.id}' for share`,
  );

  const answers = await race(
    acme,
    () => acme.send(early, SWITCH).finally(release),
    () => acme.send(acme.owner, SUSPEND, { userId: member.id }),
    () => acme.send(late, SWITCH),
  );

  expect(answers.map(outcomeOf)).toEqual(['OK', 'OK', 'NOT_A_MEMBER']);
  expect(await liveSessions(acme, member)).toEqual([]);
});

it.each([
  ['suspension', (acme, { id }) => acme.send(acme.owner, SUSPEND, { userId: id })],
  ['deletion of the organization', (acme) => acme.send(acme.owner, DELETE_ORGANIZATION)],
])('ends the session of a sign-in that a %s overtakes', async (_, act) => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const input = { email: member.email, password: PASSWORD, organizationId: acme.id };

  // The sign-in has passed its check of the membership, and waits to write its session.
  const answers = await raceBehind(postern, 'lock table sessions in share mode', [
    () => postern.api.send(SIGN_IN, { input }),
    () => act(acme, member),
  ]);

  expect(outcomesOf(answers)).toEqual(['OK', 'OK']);
  expect(await liveSessions(acme, member)).toEqual([]);
});

it('lets a sign-in that a deletion gets ahead of through, without the organization', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  await acme.get(member, SET_HOME);

  // The deletion has marked the organization, and waits to delete its roles.
  const [, signedIn] = await raceBehind(postern, 'lock table roles in share mode', [
    () => acme.get(acme.owner, DELETE_ORGANIZATION),
    () => signIn(postern.api, member.email),
  ]);

  expect(await signedIn.get('{ currentSession { organizationId } }')).toEqual({
    organizationId: null,
  });
});

it.each([
  ['renames', UPDATE_ORGANIZATION, { name: 'Late' }],
  ['switches', SWITCH],
  ['leaves', LEAVE],
  ['sets a home', SET_HOME],
])('refuses a request that %s, if its session ends while it waits', async (_, change, input) => {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  const before = await postern.events(admin.id);

  const [answer] = await raceBehind(
    postern,
    `select from organizations where id = '${acme.id}' for no key update;
     update sessions set revoked_at = now() where user_id = '${admin.id}'`,
    [() => acme.send(admin, change, input)],
  );

  expect(answer.code).toBe('UNAUTHENTICATED');
  expect(await postern.events(admin.id)).toEqual(before);
  expect(await postern.sql(`select from organizations where name = 'Late'`)).toEqual([]);
});

it('spends an invitation once, of 20 tries at once, for a known and for a new address', async () => {
  const acme = await newOrganization(postern);
  const person = await newPerson(postern);
  const [known, fresh] = [await acme.invite(person.email), await acme.invite()];
  const once = [...Array(19).fill('INVALID_TOKEN'), 'OK'];

  expect(
    outcomesOf(
      await times(20, () => person.send(ACCEPT_INVITATION, { input: { token: known.token } })),
    ),
  ).toEqual(once);
  expect(
    outcomesOf(
      await times(20, () => postern.api.send(SIGN_UP_INVITED, { input: { token: fresh.token } })),
    ),
  ).toEqual(once);
});

it('gives a slug, a version and an invited address to one of many at once', async () => {
  const acme = await newOrganization(postern);
  const founders = [acme.owner, await newPerson(postern), await newPerson(postern)];
  const email = newEmail();

  const created = await Promise.all(
    founders.map((one) => one.send(CREATE_ORGANIZATION, { input: { name: 'Rush', slug: 'rush' } })),
  );
  const renamed = await times(3, () =>
    acme.send(acme.owner, UPDATE_ORGANIZATION, { name: 'Mine', expectedVersion: 1 }),
  );
  const invited = await times(3, () => acme.send(acme.owner, INVITE, { email, roleSlugs: [] }));

  expect(outcomesOf(created)).toEqual(['OK', 'SLUG_TAKEN', 'SLUG_TAKEN']);
  expect(outcomesOf(renamed)).toEqual(['OK', 'VERSION_MISMATCH', 'VERSION_MISMATCH']);
  expect(outcomesOf(invited)).toEqual(['OK', 'OK', 'OK']);
  expect(await postern.sql('select from invitations where email = $1', [email])).toHaveLength(1);
});
