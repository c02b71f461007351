import { expect, it, onTestFinished } from 'vitest';
import { CURRENT_ADMIN_KEY, newAdminKey, revokeKey } from '../../../kit/areas/admin-keys.js';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import {
  INVITE,
  newOrganization,
  RESEND_INVITATION,
  SIGN_UP_INVITED,
  SUSPEND,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { CREATE_ENDPOINT, startReceiver } from '../../../kit/areas/webhooks.js';
import { mutation } from '../../../kit/client.js';
import { raceBehind } from '../../../kit/locks.js';
import { ME, newEmail, newPerson, PASSWORD, SIGN_UP } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const USERS = '{ users { nodes { id } } }';
const UPDATE_USER = mutation(
  'updateUser',
  'UpdateUserInput',
  'user { id email displayName version }',
);
const DELETE_USER = mutation('deleteUser', 'UserInput');

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });

const rename = (key, { id: userId }, displayName = 'Renamed') =>
  key.send(UPDATE_USER, { input: { userId, displayName } });

it('finds its own directory with no X-Application-Id, and works in no other', async () => {
  const shop = await newApplication(postern);
  const customer = await newPerson(postern, { api: shop.api });
  const key = await newAdminKey(postern, { applicationId: shop.id });
  const second = await newApplication(postern, { directoryId: shop.directoryId });
  const elsewhere = await newSiblingApplication(postern);
  const within = ({ id }) => key.with({ 'x-application-id': id });

  expect((await key.get(USERS)).nodes).toEqual([{ id: customer.id }]);
  expect((await within(second).get(USERS)).nodes).toEqual([{ id: customer.id }]);
  expect((await within(elsewhere).send(USERS)).error).toMatchObject({
    code: 'UNAUTHENTICATED',
    message: expect.stringContaining('another directory'),
  });

  await revokeKey(postern, key);
  const email = newEmail();
  await key.get(SIGN_UP, { input: { email, password: PASSWORD } });
  expect(await postern.sql('select directory_id from users where email = $1', [email])).toEqual([
    { directory_id: shop.directoryId },
  ]);
});

it('reaches no other directory, though it belongs to the default one', async () => {
  const key = await newAdminKey(postern);
  const { id: applicationId, directoryId } = await newApplication(postern);
  const input = { directoryId, url: 'http://127.0.0.1/', eventTypes: ['user.created'] };
  const staff = await newSuperadmin(postern);
  const { endpoint } = await staff.get(CREATE_ENDPOINT, { input });

  for (const [document, code] of [
    [`{ enrollments(applicationId: "${applicationId}") { nodes { userId } } }`, 'NOT_FOUND'],
    [
      `mutation { createInviteCode(input: { applicationId: "${applicationId}" }) { code } }`,
      'NOT_FOUND',
    ],
    [`{ webhookEndpoint(id: "${endpoint.id}") { url } }`, 'NOT_FOUND'],
    [`{ webhookEndpoints(directoryId: "${directoryId}") { url } }`, 'FORBIDDEN'],
  ]) {
    expect((await key.send(document)).code, document).toBe(code);
  }
  expect((await key.send(CREATE_ENDPOINT, { input })).code).toBe('FORBIDDEN');
});

it('works only as a bearer token, and stays out of the log', async () => {
  const { secret } = await newAdminKey(postern);

  for (const headers of [{ cookie: `postern_access=${secret}` }, { authorization: secret }]) {
    expect((await postern.api.with(headers).send(USERS)).code).toBe('UNAUTHENTICATED');
  }
  expect((await postern.api.as(secret).send('{ nonsense }')).error).toBeDefined();
  expect(postern.logLines.join()).not.toContain(secret);
});

it('notes its use once a minute, and stops when it expires', async () => {
  const expiresAt = new Date(postern.clock.now().getTime() + 300_000);
  const key = await newAdminKey(postern, { expiresAt });
  const lastUse = async () => (await key.get(CURRENT_ADMIN_KEY)).lastUsedAt;

  const first = await lastUse();
  postern.clock.advance(1);
  expect(await lastUse()).toBe(first);
  postern.clock.advance(60);
  expect(Date.parse(await lastUse())).toBeGreaterThan(Date.parse(first));

  postern.clock.advance(240);
  expect((await key.send(USERS)).code).toBe('UNAUTHENTICATED');
});

it('is RATE_LIMITED over budgets of its own', async () => {
  const limited = await postern.replica({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_BUDGETS: 'adminKey=4/60,adminKeyInvite=1/3600',
  });
  const acme = await newOrganization(postern);
  const invite = () => acme.send(key, INVITE, { email: newEmail(), roleSlugs: ['member'] });
  const [key, other] = [await newAdminKey(limited), await newAdminKey(limited)];

  expect([(await invite()).code, (await invite()).code]).toEqual([undefined, 'RATE_LIMITED']);
  await key.get('{ a: capabilities { permissions } b: capabilities { permissions } }');
  expect((await key.send(USERS)).code).toBe('RATE_LIMITED');
  expect((await other.send(USERS)).error).toBeUndefined();
});

it('names the scope that it lacks', async () => {
  const acme = await newOrganization(postern);
  const key = await newAdminKey(postern, { scopes: ['organizations.read'] });

  expect((await acme.send(key, UPDATE_ORGANIZATION, { name: 'New' })).error).toMatchObject({
    reason: 'SCOPE_REQUIRED',
    message: 'The admin key needs the scope organizations.write.',
  });
});

it.each([
  ['users', (key, acme) => rename(key, acme.owner)],
  ['organizations', (key, acme) => acme.send(key, UPDATE_ORGANIZATION, { name: 'New' })],
  [
    'directories',
    (key) =>
      key.send(CREATE_ENDPOINT, {
        input: { url: 'http://127.0.0.1/', eventTypes: ['role.deleted'] },
      }),
  ],
])('changes nothing if it is revoked while it waits for a row of %s', async (table, change) => {
  const acme = await newOrganization(postern);
  const key = await newAdminKey(postern);
  await key.get(CURRENT_ADMIN_KEY);

  // The revocation commits as the lock is released.
  const lock = `select from ${table} for update; update admin_keys set revoked_at = now() where id = '${key.id}'`;
  const [answer] = await raceBehind(postern, lock, [() => change(key, acme)]);

  expect(answer.code).toBe('UNAUTHENTICATED');
  expect(await postern.sql('select type from events where actor_id = $1', [key.id])).toEqual([]);
});

it('has a retry answered again, until the key is revoked or the user is deleted', async () => {
  const [dana, erin] = [await newPerson(postern), await newPerson(postern)];
  const [key, other] = [await newAdminKey(postern), await newAdminKey(postern)];
  const once = (caller, person) => rename(caller.with({ 'idempotency-key': person.id }), person);

  const { data } = await once(key, dana);
  expect((await once(key, dana)).data).toEqual(data);
  expect((await once(other, dana)).data.updateUser.user.version).toBe(
    data.updateUser.user.version + 1,
  );

  await once(key, erin);
  await key.get(DELETE_USER, { input: { userId: erin.id } });
  expect(JSON.stringify(await once(key, erin))).not.toContain(erin.email);

  await revokeKey(postern, key);
  expect((await once(key, dana)).code).toBe('UNAUTHENTICATED');
});

it('is named in the logs, in a history and in webhooks, also once it is revoked', async () => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const inbox = receiver.newInbox();
  const acme = await newOrganization(postern);
  const dana = await acme.addMember();
  const key = await newAdminKey(postern, { name: 'Billing' });
  const eventTypes = ['user.updated', 'admin_key.created'];
  const { endpoint } = await key.get(CREATE_ENDPOINT, { input: { url: inbox.url, eventTypes } });

  await rename(key, dana);
  await acme.get(key, UPDATE_ORGANIZATION, { name: 'Acme Ltd' });
  await revokeKey(postern, key);

  const newest = 'nodes { actorType actorId adminKeyName ip details { actorKeyName } }';
  const named = { actorType: 'ADMIN_KEY', actorId: key.id, adminKeyName: 'Billing' };
  const log = await acme.owner.get(
    `{ auditEvents(organizationId: "${acme.id}", first: 1) { ${newest} } }`,
  );
  expect(log.nodes).toMatchObject([{ ...named, details: { actorKeyName: 'Billing' } }]);
  const history = await dana.get(`{ securityHistory(first: 1) { ${newest} } }`);
  expect(history.nodes).toMatchObject([{ ...named, ip: null }]);

  const sent = JSON.parse((await inbox.received(1))[0].body);
  expect(sent.actor).toEqual({ type: 'ADMIN_KEY', id: key.id, name: 'Billing' });

  const next = await newAdminKey(postern);
  const { body } = (await inbox.received(2))[1];
  expect(JSON.parse(body).data).toEqual({
    adminKeyId: next.id,
    scopes: expect.any(Array),
    expiresAt: null,
  });
  const { deliveries } = await next.get(
    `{ webhookEndpoint(id: "${endpoint.id}") { deliveries { nodes { payload } } } }`,
  );
  expect(deliveries.nodes[1].payload).toEqual(sent);
});

it('invites with no inviter, and its invitations are blocked once it is revoked', async () => {
  const acme = await newOrganization(postern);
  const key = await newAdminKey(postern, { name: 'Billing' });
  const reader = await newAdminKey(postern, { scopes: ['organizations.read'] });
  const signUp = ({ token }) => postern.api.send(SIGN_UP_INVITED, { input: { token } });
  const taken = await acme.invite(newEmail(), ['owner'], key);
  const waiting = await acme.invite(newEmail(), ['member'], key);

  expect(taken).toMatchObject({ status: 'PENDING', inviterId: key.id });
  const [mail] = await postern.mail.all(taken.email);
  expect(mail.text).toContain('Acme');
  expect(mail.text).not.toMatch(/Billing|null|undefined/);
  const preview = await postern.api.get(
    `{ invitationPreview(token: "${taken.token}") { inviterName roleNames } }`,
  );
  expect(preview).toEqual({ inviterName: null, roleNames: ['Owner'] });
  expect((await signUp(taken)).error).toBeUndefined();

  await revokeKey(postern, key);
  const { invitations } = await reader.get(
    `{ organization(id: "${acme.id}") { invitations { nodes { email status } } } }`,
  );
  expect(invitations.nodes).toEqual([{ email: waiting.email, status: 'BLOCKED' }]);
  expect((await signUp(waiting)).code).toBe('INVALID_TOKEN');

  await acme.get(await newAdminKey(postern), RESEND_INVITATION, { invitationId: waiting.id });
  expect((await signUp(await postern.mail.take(waiting.email))).error).toBeUndefined();
});

it("shows a read-only key a suspended member's address, and offers it no action", async () => {
  const acme = await newOrganization(postern);
  const { id: userId, email } = await acme.addMember();
  const [key, reader] = [
    await newAdminKey(postern),
    await newAdminKey(postern, { scopes: ['organizations.read'] }),
  ];
  const read = async (caller, id) =>
    (
      await caller.get(
        `{ organization(id: "${acme.id}") { member(userId: "${id}") { email allowedActions } } }`,
      )
    ).member;
  await acme.get(key, SUSPEND, { userId });

  expect(await read(reader, userId)).toEqual({ email, allowedActions: [] });
  expect((await read(key, acme.owner.id)).allowedActions).toEqual(['SET_ROLES']);
});

it("deletes an organization, which ends its members' sessions there", async () => {
  const acme = await newOrganization(postern);
  const key = await newAdminKey(postern);
  const remove = () => acme.get(key, mutation('deleteDirectoryOrganization', 'OrganizationInput'));

  const withToken = mutation('deleteOrganization', 'OrganizationInput', '__typename');
  expect((await acme.send(key, withToken)).error).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('deleteDirectoryOrganization'),
  });

  expect([await remove(), await remove()]).toEqual([{ ok: true }, { ok: true }]);
  expect((await acme.owner.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await key.send(`{ organization(id: "${acme.id}") { id } }`)).code).toBe('NOT_FOUND');
});
