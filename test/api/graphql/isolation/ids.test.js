import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { CREATE_CODE } from '../../../core/applications/operations.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import { enrollTotp, signInWithTotp } from '../../../kit/areas/mfa.js';
import { LINK_IDENTITY, runFlow, START_LINK, vouchedFor } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { CREATE_CONNECTION, connectionInput, proveDomain } from '../../../kit/areas/sso.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { listen } from '../../../kit/peers/oauth/listen.js';
import { newEmail } from '../../../kit/people.js';
import { usePlaces } from './places.js';

const places = usePlaces();
const { postern } = places;

/** A superadmin who owns an organization, and the id of one of everything in their directory. */
async function furnish({ id: application, directoryId, api }, email) {
  const first = await newSuperadmin(postern, { email, applicationId: application });
  const totp = await enrollTotp(postern, first);
  const org = await newOrganization(postern, {
    api,
    owner: await signInWithTotp(api, email, totp),
  });
  const { owner } = org;
  const { endpoint } = await owner.get(
    mutation('createWebhookEndpoint', 'CreateWebhookEndpointInput', 'endpoint { id }'),
    { input: { url: receiver.origin, eventTypes: ['*'] } },
  );
  const user = await org.addMember();
  const link = await runFlow(
    owner,
    START_LINK,
    { provider: 'oidc' },
    places.provider,
    vouchedFor(email),
  );

  const { connection } = await org.get(owner, CREATE_CONNECTION, connectionInput(places.provider));
  const domain = await proveDomain(postern, org, connection.id, 'acme.example');

  const ids = {
    connection: connection.id,
    domain: domain.id,
    application,
    directory: directoryId,
    endpoint: endpoint.id,
    organization: org.id,
    user: user.id,
    session: (await signInWithTotp(api, email, totp)).claims.sid,
    factor: totp.factor.id,
    identity: (await owner.get(LINK_IDENTITY, { input: link })).identity.id,
    browser: (await owner.get('mutation { trustBrowser { trustedBrowser { id } } }')).trustedBrowser
      .id,
    role: (await org.addRole('clerk', [])).id,
    invitation: (await org.invite()).id,
    apiKey: (await newApiKey(org)).id,
    inviteCode: (await owner.get(CREATE_CODE, { input: {} })).inviteCode.id,
  };
  return { owner, ids };
}

let receiver;
let home;
let abroad;
beforeAll(async () => {
  receiver = await listen((_, response) => response.end());
  const email = newEmail();
  home = await furnish(places.home, email);
  abroad = await furnish(places.abroad, email);
});
afterAll(() => receiver.stop());

const read = (field) => `{ ${field} { __typename } }`;
const change = (field, input) => `mutation { ${field}(input: { ${input} }) { __typename } }`;
const entity = (type) => read(`_entities(representations: [{ __typename: "${type}", id: ID }])`);

// ID stands for the id under test, and OWN for the caller's own organization.
it.each([
  ['user', read('user(id: ID)')],
  ['user', entity('User')],
  ['user', read('userSessions(userId: ID)')],
  ['user', change('updateUser', 'userId: ID, displayName: "Changed"')],
  ['user', change('approveEnrollment', 'userId: ID')],
  ['user', change('setMemberRoles', 'organizationId: OWN, userId: ID, roleSlugs: ["member"]')],
  ['organization', read('organization(id: ID)')],
  ['organization', entity('Organization')],
  ['organization', read('auditEvents(organizationId: ID)')],
  ['organization', change('setHomeOrganization', 'organizationId: ID')],
  ['organization', change('switchOrganization', 'organizationId: ID')],
  ['application', read('enrollments(applicationId: ID)')],
  ['application', change('createInviteCode', 'applicationId: ID')],
  ['directory', read('webhookEndpoints(directoryId: ID)')],
  ['endpoint', read('webhookEndpoint(id: ID)')],
  ['connection', change('startSsoSignIn', `connectionId: ID, codeChallenge: "${'a'.repeat(43)}"`)],
  [
    'connection',
    change('updateSsoConnection', 'organizationId: OWN, connectionId: ID, name: "New"'),
  ],
  ['domain', change('removeSsoDomain', 'organizationId: OWN, domainId: ID')],
  ['session', change('revokeSession', 'sessionId: ID')],
  ['factor', change('updateFactor', 'factorId: ID, label: "Changed"')],
  ['identity', change('unlinkIdentity', 'identityId: ID')],
  ['browser', change('revokeTrustedBrowser', 'trustedBrowserId: ID')],
  ['role', change('updateRole', 'organizationId: OWN, roleId: ID, name: "Changed"')],
  ['invitation', change('revokeInvitation', 'organizationId: OWN, invitationId: ID')],
  ['apiKey', change('revokeApiKey', 'organizationId: OWN, apiKeyId: ID')],
  ['inviteCode', change('revokeInviteCode', 'inviteCodeId: ID')],
])("answers another directory's %s as it does an unknown id: %s", async (kind, template) => {
  async function ask({ owner, ids }, id) {
    const { data, error } = await owner.send(
      template.replace('OWN', `"${ids.organization}"`).replace(': ID', `: "${id}"`),
    );
    const [found] = Object.values(data ?? {}).flat();
    return { found: found != null, code: error?.code, message: error?.message };
  }

  const foreign = await ask(abroad, home.ids[kind]);
  expect(foreign.found).toBe(false);
  expect(foreign).toEqual(await ask(abroad, randomUUID()));
  expect(await ask(home, home.ids[kind])).toEqual({ found: true });
});

it.each([
  '{ users { nodes { id } } }',
  '{ directoryOrganizations { nodes { id } } }',
  '{ enrollments { nodes { userId applicationId } } }',
  '{ inviteCodes { nodes { id } } }',
  '{ directoryAuditEvents(first: 200) { nodes { userId organizationId applicationId data } } }',
])('lists nothing of another directory in %s', async (query) => {
  const namesOneOf = (list, { ids }) =>
    Object.values(ids).some((id) => JSON.stringify(list).includes(id));
  const list = await abroad.owner.get(query);

  expect([namesOneOf(list, abroad), namesOneOf(list, home)]).toEqual([true, false]);
});

it('sends a webhook the events of its own directory alone', async () => {
  const deliveredTo = async ({ owner, ids }) => {
    const { deliveries } = await owner.get(
      `{ webhookEndpoint(id: "${ids.endpoint}") { deliveries(first: 200) { nodes { payload } } } }`,
    );
    return JSON.stringify(deliveries);
  };

  await expect.poll(() => deliveredTo(abroad), { timeout: 60_000 }).toContain(abroad.ids.user);
  expect(await deliveredTo(home)).toContain(home.ids.user);
  expect(await deliveredTo(home)).not.toContain(abroad.ids.user);
});
