// The bulk changes whose tests need too many rows or people for `npm test`.
import { describe, expect, it } from 'vitest';
import { BATCH_SIZE } from '../../src/core/bulk/bulk-kind.ts';
import { IS_BEING_ENDED } from '../../src/core/sessions/session-filter.ts';
import { deleteApplication } from '../../src/features/admin/applications/delete-application.ts';
import { createSuperadmin } from '../../src/features/admin/superadmins.ts';
import { DISABLE, ENABLE } from '../features/admin/operations.js';
import { newApiKey } from '../kit/areas/api-keys.js';
import { addCrowd, copyRow, largestCommit, stallBatches } from '../kit/areas/crowds.js';
import {
  ACCEPT_INVITATION,
  CAPABILITIES,
  DELETE_ORGANIZATION,
  newOrganization,
  REMOVE_MEMBER,
} from '../kit/areas/organizations.js';
import {
  addressAt,
  newSsoOrganization,
  REMOVE_DOMAIN,
  UPDATE_DOMAIN,
  useSsoPostern,
} from '../kit/areas/sso.js';
import { asOperator, newSuperadmin } from '../kit/areas/superadmin.js';
import { createSamlProvider } from '../kit/peers/sso/saml-provider.js';
import { useVerifier } from '../kit/peers/verifier.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  REQUEST_EMAIL_CHANGE,
  signIn,
} from '../kit/people.js';

const postern = useSsoPostern();
const verifier = useVerifier(postern);
const peer = await createSamlProvider();

const MANY = 2 * BATCH_SIZE + 50;
const UNIQUE = 'gen_random_uuid()';

const codeOf = async (answer) => (await answer).code;
const count = async (rows, ...parameters) =>
  (await postern.sql(`select count(*)::int from ${rows}`, parameters))[0].count;

const copyKey = ({ id }, changes) =>
  copyRow(postern, 'api_keys', id, MANY, { secret_hash: UNIQUE, ...changes });
const unrevokedKeysOf = ({ id }) => count('api_keys where user_id = $1 and revoked_at is null', id);
const eventsIn = ({ id }, type) =>
  count('events where organization_id = $1 and type = $2', id, type);

/** An admin with many API keys and many pending invitations. One of each can be tried. */
async function newBusyAdmin() {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  const key = await newApiKey(acme, { creator: admin });
  await copyKey(key);

  const invitee = await newPerson(postern);
  const { token } = await acme.invite(invitee.email);
  const [{ id }] = await postern.sql(
    'update invitations set inviter_id = $1 where email = $2 returning id',
    [admin.id, invitee.email],
  );
  await copyRow(postern, 'invitations', id, MANY, { email: UNIQUE, token_hash: UNIQUE });
  // This puts the row that is tried behind its copies.
  await postern.sql('update invitations set inviter_id = $1 where id = $2', [acme.owner.id, id]);
  await postern.sql('update invitations set inviter_id = $1 where id = $2', [admin.id, id]);

  async function expectShutOut() {
    expect(await codeOf(key.send(CAPABILITIES))).toBe('UNAUTHENTICATED');
    expect(await codeOf(invitee.send(ACCEPT_INVITATION, { input: { token } }))).toBe(
      'INVALID_TOKEN',
    );
  }
  return { acme, admin, key, expectShutOut };
}

describe('a user with many API keys and invitations', () => {
  it('is deleted at once, and those are revoked and erased in batches', async () => {
    const { acme, admin, key, expectShutOut } = await newBusyAdmin();
    const machine = await key.exchange();
    await postern.sql(
      `update events set actor_id = $1::uuid where data->>'apiKeyId' = $1::uuid::text`,
      [key.id],
    );
    const resume = await stallBatches(postern);

    await admin.get('mutation { deleteMyAccount { ok } }');

    expect(await unrevokedKeysOf(admin)).toBeGreaterThan(0);
    expect(await count('invitations where inviter_id = $1', admin.id)).toBeGreaterThan(0);
    await expectShutOut();
    expect(await verifier.settled(machine)).not.toBe('accepted');

    await resume();
    expect(await verifier.settled(machine)).toBe('UNAUTHENTICATED');
    expect(await eventsIn(acme, 'api_key.revoked')).toBe(MANY + 1);
    expect(await eventsIn(acme, 'invitation.revoked')).toBe(MANY + 1);
    expect(await count('api_keys where user_id = $1 and name = $2', admin.id, key.name)).toBe(0);
    expect(await count('events where actor_id = $1 and ip is not null', key.id)).toBe(0);
    // The user's status and the revocation write one each, and the membership and enrollment none.
    expect(await count('revocations where subject = $1', key.id)).toBe(2);
  });

  it('is enabled again only once none of them is left', async () => {
    const root = await newSuperadmin(postern);
    const { acme, admin, expectShutOut } = await newBusyAdmin();
    const input = { userId: admin.id };
    const resume = await stallBatches(postern);

    await root.get(DISABLE, { input });
    expect(await unrevokedKeysOf(admin)).toBeGreaterThan(0);
    await expectShutOut();

    expect(await codeOf(root.send(ENABLE, { input }))).toBe('INTERNAL_SERVER_ERROR');
    expect(await count(`users where id = $1 and status = 'DISABLED'`, admin.id)).toBe(1);

    await resume({ wake: false });
    await root.get(ENABLE, { input });

    await expectShutOut();
    expect(await eventsIn(acme, 'api_key.revoked')).toBe(MANY + 1);
    expect(await eventsIn(acme, 'invitation.revoked')).toBe(MANY + 1);
    await signIn(postern.api, admin.email);
  });
});

describe('many expired API keys', () => {
  async function newKeyHoarder() {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const key = await newApiKey(acme, { creator: admin });
    await copyKey(key, { expires_at: `now() - interval '1 day'` });
    return { acme, admin, key };
  }

  it('of a deleted organization are revoked in batches, and the live ones at once', async () => {
    const { acme, admin, key } = await newKeyHoarder();
    const resume = await stallBatches(postern);

    await acme.get(acme.owner, DELETE_ORGANIZATION);

    expect(await count('api_keys where id = $1 and revoked_at is null', key.id)).toBe(0);
    expect(await unrevokedKeysOf(admin)).toBeGreaterThan(BATCH_SIZE);
    await resume();
    expect(await unrevokedKeysOf(admin)).toBe(0);
  });

  it('of a removed member are revoked in batches that spare a key made after rejoining', async () => {
    const { acme, admin, key } = await newKeyHoarder();
    const resume = await stallBatches(postern);

    await acme.get(acme.owner, REMOVE_MEMBER, { userId: admin.id });
    const creator = await acme.addMember(['admin'], await signIn(postern.api, admin.email));
    const later = await newApiKey(acme, { creator });

    expect(await codeOf(key.send(CAPABILITIES))).toBe('UNAUTHENTICATED');
    expect(await unrevokedKeysOf(admin)).toBeGreaterThan(BATCH_SIZE);
    await resume();
    expect(await unrevokedKeysOf(admin)).toBe(1);
    await later.get(CAPABILITIES);
  });
});

it('deleting an application writes one feed entry, however many API keys it has', async () => {
  const key = await newApiKey(await newOrganization(postern));
  const operator = await asOperator(postern);
  const [{ id }] = await copyRow(postern, 'applications', operator.application.id, 1, {
    is_default: 'false',
    active: 'false',
  });
  await copyKey(key, { application_id: `'${id}'` });
  const commits = await largestCommit(postern);

  await deleteApplication(operator, id);

  expect(await commits()).toBe(1);
});

describe('a session that a change to a large domain has ended', () => {
  it("stays ended when its user's address moves off the domain before its batch", async () => {
    const acme = await newSsoOrganization(postern, peer);
    const bySso = await acme.enter();
    const email = newEmail();
    await bySso.get(REQUEST_EMAIL_CHANGE, { input: { email } });
    const { token } = await postern.mail.take(email, /Confirm/);
    await addCrowd(postern, acme, BATCH_SIZE, { domain: acme.domain, method: 'SSO' });
    const resume = await stallBatches(postern);
    await acme.get(acme.owner, REMOVE_DOMAIN, { domainId: acme.domainId });

    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });

    expect(await codeOf(bySso.send(ME))).toBe('UNAUTHENTICATED');
    await resume();
    expect(await codeOf(bySso.send(ME))).toBe('UNAUTHENTICATED');
  });

  it('stays ended when its user becomes a superadmin before its batch', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const before = await newPerson(postern, { email: addressAt(acme.domain) });
    await acme.enter();
    await addCrowd(postern, acme, BATCH_SIZE, { domain: acme.domain });
    const resume = await stallBatches(postern);
    await acme.get(acme.owner, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: true });

    await createSuperadmin(await asOperator(postern), { email: before.email });
    const after = await signIn(postern.api, before.email);

    expect(await codeOf(before.send(ME))).toBe('UNAUTHENTICATED');
    await resume();
    expect(await codeOf(before.send(ME))).toBe('UNAUTHENTICATED');
    await after.get(ME);
  });

  it("is told from an outsider's without reading that domain's queued changes", async () => {
    const [acme, outsider] = [await newSsoOrganization(postern, peer), await newPerson(postern)];
    await addCrowd(postern, acme, BATCH_SIZE, { domain: acme.domain, method: 'SSO' });
    const resume = await stallBatches(postern);
    await acme.get(acme.owner, REMOVE_DOMAIN, { domainId: acme.domainId });
    const [{ id }] = await postern.sql('select id from bulk_changes');
    await copyRow(postern, 'bulk_changes', id, MANY);
    await postern.sql('analyze bulk_changes');

    const plan = await postern.sql(
      `explain select from sessions s join users u on u.id = s.user_id
       where s.id = $1 and not ${IS_BEING_ENDED}`,
      [outsider.claims.sid],
    );

    expect(JSON.stringify(plan)).toContain('bulk_changes_by_target');
    await postern.sql('truncate bulk_changes');
    await resume();
  });
});
