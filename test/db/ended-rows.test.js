import { expect, it } from 'vitest';
import { cleanUp } from '../../src/db/clean-up.ts';
import { listSigningKeys, rotateSigningKeys } from '../../src/features/admin/signing-keys.ts';
import {
  createServiceKey,
  listServiceKeys,
  revokeServiceKey,
} from '../../src/features/revocations/service-keys.ts';
import { newApiKey, REVOKE_API_KEY } from '../kit/areas/api-keys.js';
import { DELETE_ORGANIZATION, INVITE, newOrganization } from '../kit/areas/organizations.js';
import { asOperator } from '../kit/areas/superadmin.js';
import { CREATE_ENDPOINT } from '../kit/areas/webhooks.js';
import { newEmail } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern({
  POSTERN_AUDIT_RETENTION_DAYS: '90',
  POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1',
});

/** The triggers go by the database's clock, so these tests move rows back instead of time on. */
const backdate = (table, column, days, id) =>
  postern.sql(`update ${table} set ${column} = now() - make_interval(days => $1) where id = $2`, [
    days,
    id,
  ]);

const idsIn = async (table, organizationId) =>
  (
    await postern.sql(`select id from ${table} where organization_id = $1 order by id`, [
      organizationId,
    ])
  ).map(({ id }) => id);

/** Cleans up, which must tell no service that its tokens are out of date. */
async function cleanUpQuietly() {
  const feed = () => postern.sql('select * from revocations order by revision');
  const before = await feed();
  await cleanUp(postern.runtime);
  expect(await feed()).toEqual(before);
}

it('deletes revoked and expired API keys once the audit log no longer names them', async () => {
  const acme = await newOrganization(postern);
  const keys = [];
  for (const [column, days] of [
    ['created_at', 900],
    ['revoked_at', 89],
    ['expires_at', 89],
    ['revoked_at', 91],
    ['expires_at', 91],
  ]) {
    const { id } = await newApiKey(acme);
    await backdate('api_keys', column, days, id);
    keys.push(id);
  }
  const revokedLate = await newApiKey(acme);
  await backdate('api_keys', 'expires_at', 900, revokedLate.id);
  await acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: revokedLate.id });
  const events = await idsIn('events', acme.id);

  await cleanUpQuietly();
  expect(await idsIn('api_keys', acme.id)).toEqual([...keys.slice(0, 3), revokedLate.id]);
  expect(await idsIn('events', acme.id)).toEqual(events);
});

it('keeps an expired key while an invitation that it sent remains', async () => {
  const acme = await newOrganization(postern);
  const key = await newApiKey(acme);
  const { invitation } = await acme.get(acme.owner, INVITE, {
    email: newEmail(),
    roleSlugs: ['member'],
  });
  await postern.sql('update invitations set api_key_id = $1 where id = $2', [
    key.id,
    invitation.id,
  ]);
  await backdate('api_keys', 'expires_at', 91, key.id);

  await cleanUp(postern.runtime);
  expect(await idsIn('invitations', acme.id)).toEqual([invitation.id]);
});

it('deletes revoked service keys, and no live one', async () => {
  const operator = await asOperator(postern);
  for (const name of ['live', 'recent', 'old']) await createServiceKey(operator, { name });
  for (const name of ['recent', 'old']) await revokeServiceKey(operator, name);
  const old = (await listServiceKeys(operator)).find(({ name }) => name === 'old');
  await backdate('service_keys', 'revoked_at', 91, old.id);

  await cleanUp(postern.runtime);
  const left = (await listServiceKeys(operator)).map(({ name }) => name);
  expect(left.sort()).toEqual(['live', 'recent']);
});

it("deletes a deleted organization's endpoints after a week and their last deliveries", async () => {
  const [acme, other] = [await newOrganization(postern), await newOrganization(postern)];
  const subscribe = async (organization, eventTypes) => {
    const input = { url: `http://127.0.0.1:${postern.env.PORT}/no-such-route`, eventTypes };
    return (await organization.get(organization.owner, CREATE_ENDPOINT, input)).endpoint.id;
  };
  const [idle, busy] = [await subscribe(acme, ['user.deleted']), await subscribe(acme, ['*'])];
  const kept = await subscribe(other, ['user.deleted']);
  await acme.get(acme.owner, DELETE_ORGANIZATION);

  await backdate('organizations', 'deleted_at', 6, acme.id);
  await cleanUp(postern.runtime);
  expect(await idsIn('webhook_endpoints', acme.id)).toEqual([idle, busy]);

  await backdate('organizations', 'deleted_at', 8, acme.id);
  await cleanUp(postern.runtime);
  expect(await idsIn('webhook_endpoints', acme.id)).toEqual([busy]);

  await postern.sql(`update webhook_deliveries set status = 'FAILED', next_attempt_at = null`);
  await expect
    .poll(() => cleanUp(postern.runtime).then(() => idsIn('webhook_endpoints', acme.id)))
    .toEqual([]);
  expect(await idsIn('webhook_endpoints', other.id)).toEqual([kept]);
});

it('deletes all that release 0.1.0 left of an organization, once no event names it', async () => {
  const acme = await newOrganization(postern);
  const key = await newApiKey(acme);
  await backdate('api_keys', 'revoked_at', 91, key.id);
  await backdate('organizations', 'deleted_at', 91, acme.id);
  const rows = () => postern.sql('select from organizations where id = $1', [acme.id]);

  await cleanUpQuietly();
  expect(await idsIn('memberships', acme.id)).toEqual([]);
  expect(await rows()).toHaveLength(1);

  for (const id of await idsIn('events', acme.id)) await backdate('events', 'created_at', 91, id);
  await cleanUpQuietly();
  expect(await rows()).toEqual([]);
  expect(await idsIn('roles', acme.id)).toEqual([]);
});

it('deletes a signing key long after it was replaced, and never the one in use', async () => {
  const operator = await asOperator(postern);
  const states = async () => (await listSigningKeys(postern.runtime)).map(({ state }) => state);
  const ageKeys = (days) =>
    postern.sql(
      `update signing_keys set created_at = created_at - make_interval(days => $1),
         activates_at = activates_at - make_interval(days => $1) where activates_at <= now()`,
      [days],
    );

  await ageKeys(500);
  await rotateSigningKeys(operator, { force: true });
  await ageKeys(89);
  await cleanUp(postern.runtime);
  expect((await states()).sort()).toEqual(['current', 'expired', 'next']);

  await ageKeys(2);
  await cleanUp(postern.runtime);
  expect((await states()).sort()).toEqual(['current', 'next']);
});
