import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { EXCHANGE_API_KEY, newApiKey } from '../../../kit/areas/api-keys.js';
import { addCrowd, largestCommit, stallBatches } from '../../../kit/areas/crowds.js';
import {
  ADD_MEMBER,
  RESTORE_ORGANIZATION,
  SUSPEND_ORGANIZATION,
} from '../../../kit/areas/organization-admin.js';
import {
  ACCEPT_INVITATION,
  DELETE_ORGANIZATION,
  LEAVE,
  newOrganization,
  SET_HOME,
  SIGN_UP_INVITED,
  SWITCH,
  switchTo,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import { newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newThirdParty } from '../../../kit/areas/provider/clients.js';
import { consentsOf, liveGrants, newGrant } from '../../../kit/areas/provider/grants.js';
import { addressAt, employee, newSsoOrganization, useSsoPostern } from '../../../kit/areas/sso.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { raceBehind } from '../../../kit/locks.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import {
  ME,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  sessionOf,
  signIn,
} from '../../../kit/people.js';

const SUSPENDED = 'ORGANIZATION_SUSPENDED';
const postern = useSsoPostern();
let key;

beforeAll(async () => {
  key = await newAdminKey(postern);
});

const reasonOf = async (answer) => (await answer).error?.reason;
const suspend = (org) => org.get(key, SUSPEND_ORGANIZATION);
const restore = (org) => org.get(key, RESTORE_ORGANIZATION);
const refresh = ({ refreshToken }) => postern.api.send(REFRESH, { input: { refreshToken } });
const signInTo = ({ id }, { email }) =>
  postern.api.send(SIGN_IN, { input: { email, password: PASSWORD, organizationId: id } });

/** Whether a service that follows the feed would refuse the token. */
async function isOutdated({ claims }) {
  const subjects = [claims.sid, claims.sub, claims.org].filter(Boolean);
  const later = 'select from revocations where subject = any($1) and revision > $2';
  return (await postern.sql(later, [subjects, claims.rev])).length > 0;
}

it('ends the sessions in it, says why, and takes it out of the others’ tokens', async () => {
  const acme = await newOrganization(postern);
  const elsewhere = await signIn(postern.api, acme.owner.email);

  expect((await suspend(acme)).organization.status).toBe('SUSPENDED');

  expect((await acme.owner.send(ME)).code).toBe('UNAUTHENTICATED');
  expect(JSON.stringify((await refresh(acme.owner)).error)).toMatch(/organization_suspended.*Acme/);
  expect(await isOutdated(elsewhere)).toBe(true);

  const renewed = sessionOf(postern.api, (await refresh(elsewhere)).data.refreshSession);
  expect(renewed.claims.orgs).toEqual([]);
  expect(await isOutdated(renewed)).toBe(false);
  expect(
    (
      await renewed.send(
        '{ organizations { nodes { id } } suggestedOrganizationId myMemberships { nodes { organizationStatus } } }',
      )
    ).data,
  ).toEqual({
    organizations: { nodes: [] },
    suggestedOrganizationId: null,
    myMemberships: { nodes: [{ organizationStatus: 'SUSPENDED' }] },
  });
});

it('lets no member enter, change, leave or restore it, and tells an outsider nothing', async () => {
  const acme = await newOrganization(postern);
  await acme.get(acme.owner, SET_HOME);
  await suspend(acme);
  const [owner, outsider] = [await signIn(postern.api, acme.owner.email), await newPerson(postern)];

  expect(owner.claims.org).toBeNull();
  for (const document of [SWITCH, SET_HOME, LEAVE, UPDATE_ORGANIZATION, DELETE_ORGANIZATION]) {
    expect(await reasonOf(acme.send(owner, document)), document).toBe(SUSPENDED);
    expect(await reasonOf(acme.send(outsider, document)), document).toMatch(
      /NOT_A_MEMBER|NOT_ACTIVE/,
    );
  }
  expect(await reasonOf(acme.send(owner, RESTORE_ORGANIZATION))).toBe('SUPERADMIN_REQUIRED');
  expect(await reasonOf(signInTo(acme, owner))).toBe(SUSPENDED);
  expect(await reasonOf(signInTo(acme, outsider))).toBe('NOT_A_MEMBER');
  expect(
    await reasonOf(owner.send('{ accountDeletionPreview { blockingOrganizations { metadata } } }')),
  ).toBe(SUSPENDED);

  await restore(acme);
  expect((await signIn(postern.api, owner.email)).claims).toMatchObject({
    org: acme.id,
    roles: ['owner'],
  });
  expect((await acme.owner.send(ME)).code).toBe('UNAUTHENTICATED');
});

it('stays open to the backend, though staff cannot have it active', async () => {
  const acme = await newOrganization(postern);
  const staff = await switchTo(await newSuperadmin(postern), acme.id);
  await acme.get(staff, SUSPEND_ORGANIZATION);

  expect(await reasonOf(acme.send(staff, SWITCH))).toBe(SUSPENDED);
  expect((await acme.get(staff, UPDATE_ORGANIZATION, { name: 'Held' })).organization.name).toBe(
    'Held',
  );
  expect(
    (await acme.get(key, ADD_MEMBER, { userId: (await newPerson(postern)).id })).member.status,
  ).toBe('ACTIVE');
});

it('holds its API keys and invitations back until it is restored', async () => {
  const [acme, invitee] = [await newOrganization(postern), await newPerson(postern)];
  const apiKey = await newApiKey(acme);
  const exchanged = await apiKey.exchange();
  const [known, unknown] = [await acme.invite(invitee.email), await acme.invite()];
  const READ = `{ organization(id: "${acme.id}") { name } }`;
  const attempts = () =>
    Promise.all(
      [
        apiKey.send(READ),
        exchanged.send(READ),
        postern.api.send(EXCHANGE_API_KEY, { input: { secret: apiKey.secret } }),
        invitee.send(ACCEPT_INVITATION, { input: { token: known.token } }),
        postern.api.send(SIGN_UP_INVITED, { input: { token: unknown.token, password: PASSWORD } }),
      ].map(reasonOf),
    );

  await suspend(acme);
  expect(await attempts()).toEqual(Array(5).fill(SUSPENDED));
  expect(await isOutdated(exchanged)).toBe(true);

  await restore(acme);
  expect(await attempts()).toEqual(Array(5).fill(undefined));
});

it('ends its OAuth grants and gives no new one, but keeps the consents', async () => {
  const [acme, client] = [await newOrganization(postern), await newThirdParty(postern)];
  const scope = 'openid organization';
  await newGrant(postern, acme.owner, client, { scope, organizationId: acme.id });
  await suspend(acme);

  expect(await liveGrants(postern, client)).toEqual([]);
  const browser = await newVisitor(postern).signIn(acme.owner);
  const next = async (more, answers) =>
    browser.next((await browser.authorize(client, { scope, ...more })).token, answers);
  expect((await next({ organization: acme.slug })).refusal).toBe(SUSPENDED);
  expect((await next()).__typename).toBe('OrganizationChoiceNeeded');
  expect((await next({}, { organizationId: acme.id })).refusal).toBe(SUSPENDED);

  await restore(acme);
  expect(await consentsOf(postern, acme.owner)).toHaveLength(1);
  expect((await browser.authorize(client, { scope })).answer).toHaveProperty('code');
});

it('keeps required SSO as the way into existing accounts, and lets nobody join by it', async () => {
  const peer = await startOpenIdServer('OIDC');
  onTestFinished(() => peer.stop());
  const acme = await newSsoOrganization(postern, peer);
  const [member, guest, stranger] = [1, 2, 3].map(() => employee(addressAt(acme.domain)));
  await acme.enter(member);
  await newPerson(postern, { email: guest.email });
  await acme.requireSso();
  await suspend(acme);

  for (const person of [member, guest])
    expect((await acme.enter(person)).claims).toMatchObject({ org: null, orgs: [] });
  expect((await acme.visit(stranger)).reason).toBe(SUSPENDED);
  expect(await postern.sql('select from users where email = $1', [stranger.email])).toEqual([]);
  expect((await signInTo({}, guest)).data.signInWithPassword.__typename).toBe('SsoRequired');

  await restore(acme);
  for (const person of [member, guest, stranger])
    expect((await acme.enter(person)).claims.org).toBe(acme.id);
});

it('leaves no session from a sign-in or a switch that races it', async () => {
  for (const suspendsFirst of [true, false]) {
    const acme = await newOrganization(postern);
    const outside = await switchTo(await acme.addMember(), null);
    const entries = [() => signInTo(acme, acme.owner), () => acme.send(outside, SWITCH)];
    const requests = suspendsFirst
      ? [() => suspend(acme), ...entries]
      : [...entries, () => suspend(acme)];

    await raceBehind(
      postern,
      `select from organizations where id = '${acme.id}' for update`,
      requests,
    );
    expect(
      await postern.sql('select from sessions where organization_id = $1 and revoked_at is null', [
        acme.id,
      ]),
    ).toEqual([]);
  }
});

it('shuts out a large organization before its batches, which spare the sessions after a restore', async () => {
  const acme = await newOrganization(postern);
  const elsewhere = await signIn(postern.api, acme.owner.email);
  await addCrowd(postern, acme, 520);
  const [resume, largest] = [await stallBatches(postern), await largestCommit(postern)];

  await suspend(acme);
  expect((await acme.owner.send(ME)).code).toBe('UNAUTHENTICATED');
  expect(await isOutdated(acme.owner)).toBe(true);

  await restore(acme);
  const back = await switchTo(await signIn(postern.api, acme.owner.email), acme.id);
  await resume();

  expect(await isOutdated(elsewhere)).toBe(true);
  expect(await largest()).toBeLessThan(510);
  expect(
    await postern.sql('select id from sessions where organization_id = $1 and revoked_at is null', [
      acme.id,
    ]),
  ).toEqual([{ id: back.claims.sid }]);
});
