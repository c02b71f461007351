import * as fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { transaction } from '../../../src/db/database.ts';
import { addMember } from '../../../src/features/organizations/members/add-member.ts';
import { hashToken } from '../../../src/platform/crypto/tokens.ts';
import { CREATE_API_KEY } from '../../kit/areas/api-keys.js';
import * as kit from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { Model, POWERS } from './model.js';

const postern = usePostern({ POSTERN_PERMISSIONS: 'orders.write' });

const ROLES = 'query ($id: ID!) { organization(id: $id) { roles { slug permissions } } }';
const NO_ACCESS = [
  'UNAUTHENTICATED',
  'PERMISSION_REQUIRED',
  'NOT_A_MEMBER',
  'ORGANIZATION_NOT_ACTIVE',
  'USER_REQUIRED',
];
const DOCUMENTS = {
  setRoles: kit.SET_ROLES,
  suspend: kit.SUSPEND,
  reactivate: kit.REACTIVATE,
  remove: kit.REMOVE_MEMBER,
  leave: kit.LEAVE,
  invite: kit.INVITE,
  resend: kit.RESEND_INVITATION,
  revoke: kit.REVOKE_INVITATION,
  accept: kit.ACCEPT_INVITATION,
  createRole: kit.CREATE_ROLE,
  updateRole: kit.UPDATE_ROLE,
  deleteRole: kit.DELETE_ROLE,
  createKey: CREATE_API_KEY,
};
const SLUGS = ['owner', 'admin', 'member', 'deputy', 'extra'];
const STARTING_ROLES = [['owner'], ['admin'], ['deputy']];
const DEPUTY = POWERS.slice(0, 5);

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom(
      ...Object.keys(DOCUMENTS),
      'setRoles',
      'invite',
      'invite',
      'accept',
      'accept',
    ),
    actor: fc.constantFrom(0, 0, 0, 1, 1, 2, 2, 3, 4),
    byKey: fc.constantFrom(false, false, true),
    target: fc.constantFrom(0, 1, 2, 3, 3, 4),
    slug: fc.constantFrom(...SLUGS),
    slugs: fc.subarray(SLUGS, { maxLength: 2 }),
    permissions: fc.subarray(POWERS, { minLength: 1 }),
  }),
  { maxLength: 60, size: 'max' },
);

const people = [];
beforeAll(async () => {
  while (people.length < 5) people.push(await newPerson(postern));
});

async function idOf(table, column, organizationId, value) {
  const [row] = await postern.sql(
    `select id from ${table} where organization_id = $1 and ${column} = $2`,
    [organizationId, value],
  );
  return row?.id ?? crypto.randomUUID();
}

async function inputOf({ id }, { kind, target, slug, slugs: roleSlugs, permissions }) {
  const { id: userId, email } = people[target];
  const invitationId = () => idOf('invitations', 'email', id, email);
  const roleId = () => idOf('roles', 'slug', id, slug);

  switch (kind) {
    case 'leave':
      return {};
    case 'setRoles':
      return { userId, roleSlugs };
    case 'invite':
      return { email, roleSlugs };
    case 'resend':
    case 'revoke':
      return { invitationId: await invitationId() };
    case 'createRole':
      return { slug, name: slug, permissions };
    case 'updateRole':
      return { roleId: await roleId(), permissions };
    case 'deleteRole':
      return { roleId: await roleId() };
    case 'createKey':
      return { name: 'Key', scopes: permissions };
    case 'accept': {
      // A token of the test's choosing spares the wait for the mail.
      const token = await invitationId();
      await postern.sql('update invitations set token_hash = $2 where id = $1', [
        token,
        hashToken(token),
      ]);
      return { token, organizationId: undefined };
    }
    default:
      return { userId };
  }
}

/** Keeps a person's session live and in the organization, so that only their standing refuses. */
async function sessionIn({ id }, person) {
  await postern.sql('update sessions set revoked_at = null, organization_id = $2 where id = $1', [
    person.claims.sid,
    id,
  ]);
  return person;
}

async function play(acme, model, step, outcomes) {
  const key = step.byKey && step.kind !== 'accept' ? model.keys.get(step.actor)?.[0] : undefined;
  const person = people[step.kind === 'accept' ? step.target : step.actor];
  const caller = key ? postern.api.as(key.secret) : await sessionIn(acme, person);

  const { data, error } = await acme.send(caller, DOCUMENTS[step.kind], await inputOf(acme, step));
  const answer = error?.reason ?? error?.code ?? 'OK';
  const outcome = NO_ACCESS.includes(answer) ? 'NO_ACCESS' : answer;

  expect(outcome, JSON.stringify(step)).toBe(model.apply({ ...step, key }));
  if (data?.createApiKey) model.keys.get(step.actor)[0].secret = data.createApiKey.secret;
  outcomes.add(`${step.kind} ${outcome}`).add(`${key ? 'key' : 'user'} ${outcome}`);
}

async function expectSameMembers({ id }, model) {
  const rows = await postern.sql('select * from memberships where organization_id = $1', [id]);
  const stored = rows.map((row) => [
    people.findIndex((person) => person.id === row.user_id),
    { slugs: row.role_slugs, active: row.status === 'ACTIVE' },
  ]);
  const modelled = [...model.members].map(([person, one]) => [
    person,
    { ...one, slugs: one.slugs.toSorted() },
  ]);

  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(modelled));
  expect(stored.some(([, { slugs, active }]) => active && slugs.includes('owner'))).toBe(true);
}

/** An owner, an admin and a deputy, each with a key, and two people whom they have invited. */
async function setUp() {
  const acme = await kit.newOrganization(postern, {
    owner: await sessionIn({ id: null }, people[0]),
  });
  await acme.addRole('deputy', DEPUTY);
  const { roles } = await acme.owner.get(ROLES, { id: acme.id });
  const model = new Model(new Map(roles.map(({ slug, permissions }) => [slug, permissions])));

  for (const [actor, roleSlugs] of STARTING_ROLES.entries()) {
    const member = { organizationId: acme.id, userId: people[actor].id, roleSlugs, via: 'import' };
    await transaction(await asOperator(postern), (tx) => addMember(tx, member));
    model.members.set(actor, { slugs: roleSlugs, active: true });

    const permissions = actor === 0 ? POWERS : DEPUTY;
    await play(acme, model, { kind: 'createKey', actor, target: 0, permissions }, new Set());
  }
  for (const invitation of [
    { actor: 1, target: 3, slugs: ['member'] },
    { actor: 2, target: 4, slugs: ['deputy'], byKey: true },
  ]) {
    await play(acme, model, { kind: 'invite', ...invitation }, new Set());
  }
  return { acme, model };
}

it('grants nothing unheld, guards owners and keeps one, over random sequences', async () => {
  const outcomes = new Set();

  await fc.assert(
    fc.asyncProperty(steps, async (sequence) => {
      const { acme, model } = await setUp();
      for (const step of sequence) {
        await play(acme, model, step, outcomes);
        await expectSameMembers(acme, model);
      }
    }),
    { seed: 4, numRuns: 25 },
  );

  // The sequences must have reached every operation and every rule, for people and for keys.
  expect([...outcomes]).toEqual(
    expect.arrayContaining([
      ...Object.keys(DOCUMENTS).map((kind) => `${kind} OK`),
      ...['user', 'key'].flatMap((who) =>
        ['OK', 'PERMISSION_NOT_HELD', 'OWNER_REQUIRED'].map((one) => `${who} ${one}`),
      ),
      ...['setRoles', 'suspend', 'remove', 'leave'].map((kind) => `${kind} LAST_OWNER`),
    ]),
  );
}, 300_000);
