import { beforeAll, expect, test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import {
  ADD_DOMAIN,
  addressAt,
  employee,
  newDomain,
  newSsoOrganization,
  SSO_ROUTE,
  UPDATE_CONNECTION,
  UPDATE_DOMAIN,
  useSsoPostern,
} from '../../../kit/areas/sso.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { createSamlProvider } from '../../../kit/peers/sso/saml-provider.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  SIGN_IN,
  sessionOf,
  signIn,
} from '../../../kit/people.js';

const postern = useSsoPostern();
const NEXT_STEP = mutation(
  'signInWithPassword',
  'SignInWithPasswordInput',
  '__typename ... on SsoRequired { email name }',
);
let peer;

beforeAll(async () => {
  peer = await createSamlProvider();
});

const tryPassword = (email, api = postern.api) =>
  api.get(NEXT_STEP, { input: { email, password: PASSWORD } });

async function changeAddress(person, email) {
  await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
  const { token } = await postern.mail.take(email, /Confirm/);
  await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });
}

async function setUp() {
  const acme = await newSsoOrganization(postern, peer);
  return { acme, person: await newPerson(postern, { email: addressAt(acme.domain) }) };
}

test('a password leads to SSO in every application of the directory, and in no other', async () => {
  const { acme, person } = await setUp();
  const { email } = person;
  await acme.requireSso();

  const sibling = await newSiblingApplication(postern, { policy: { methods: ['PASSWORD'] } });
  for (const api of [postern.api, sibling.api]) {
    expect(await tryPassword(email, api)).toEqual({
      __typename: 'SsoRequired',
      email,
      name: 'Acme login',
    });
  }
  expect(await postern.api.get(SSO_ROUTE, { email })).toMatchObject({ required: true });
  expect((await acme.enter(employee(email))).id).toBe(person.id);

  const { api } = await newApplication(postern);
  expect((await newPerson(postern, { api, email })).email).toBe(email);
});

test("requiring it ends the domain's other sessions, but the caller's and those by SSO", async () => {
  const domain = newDomain();
  const owner = await newPerson(postern, { email: addressAt(domain) });
  const acme = await newSsoOrganization(postern, peer, { domain, owner });
  const ending = [
    await signIn(postern.api, owner.email),
    await newPerson(postern, { email: addressAt(domain) }),
  ];
  const staying = [acme.owner, await acme.enter(), await acme.addMember()];

  await acme.requireSso();

  for (const session of ending) expect((await session.send(ME)).code).toBe('UNAUTHENTICATED');
  for (const session of staying) expect((await session.get(ME)).id).toBe(session.id);
});

test('no password sign-in that races with the requirement keeps its session', async () => {
  postern.useRealCosts();
  const { acme, person } = await setUp();
  await acme.enter();
  const attempt = () =>
    postern.api.get(SIGN_IN, { input: { email: person.email, password: PASSWORD } });

  const attempts = Array.from({ length: 8 }, attempt);
  await Promise.race(attempts);
  await acme.get(acme.owner, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: true });

  for (const result of (await Promise.all(attempts)).filter(({ accessToken }) => accessToken)) {
    expect((await sessionOf(postern.api, result).send(ME)).code).toBe('UNAUTHENTICATED');
  }
});

test('a superadmin is never shut out, and can lift it', async () => {
  const { acme, person } = await setUp();
  const superadmin = await newSuperadmin(postern, { email: addressAt(acme.domain) });
  await acme.requireSso();

  expect((await tryPassword(superadmin.email)).__typename).toBe('SignedIn');
  await acme.get(superadmin, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: false });
  expect((await tryPassword(person.email)).__typename).toBe('SignedIn');
});

test('it needs a proven domain and a connection that works, which then stays on', async () => {
  const { acme } = await setUp();
  const { connectionId, domainId, owner } = acme;
  const { domain } = await acme.get(owner, ADD_DOMAIN, { connectionId, domain: newDomain() });
  const reasonOf = async (document, input) =>
    (await acme.send(owner, document, input)).error?.reason;

  expect(await reasonOf(UPDATE_DOMAIN, { domainId, requireSso: true })).toBe('CONNECTION_UNTESTED');
  await acme.requireSso();
  expect(await reasonOf(UPDATE_DOMAIN, { domainId: domain.id, requireSso: true })).toBe(
    'DOMAIN_NOT_PROVEN',
  );
  expect(await reasonOf(UPDATE_CONNECTION, { connectionId, enabled: false })).toBe('SSO_REQUIRED');
});

test('nobody escapes it by changing their address', async () => {
  const { acme, person } = await setUp();
  const input = { email: newEmail() };
  await person.get(REQUEST_EMAIL_CHANGE, { input });
  const { token } = await postern.mail.take(input.email, /Confirm/);
  await acme.requireSso();

  const session = await acme.enter(employee(person.email));
  expect((await session.send(REQUEST_EMAIL_CHANGE, { input })).error.reason).toBe('SSO_REQUIRED');
  expect((await postern.api.send(CONFIRM_EMAIL_CHANGE, { input: { token } })).error.reason).toBe(
    'SSO_REQUIRED',
  );
});

test('moving away from a domain that does not require it ends the sessions by SSO', async () => {
  const { acme, person } = await setUp();
  const bySso = await acme.enter(employee(person.email));

  await changeAddress(person, newEmail());

  expect((await bySso.send(ME)).code).toBe('UNAUTHENTICATED');
  expect((await person.get(ME)).id).toBe(person.id);
});

test('moving to an address that requires it ends the sessions from before', async () => {
  const { acme } = await setUp();
  await acme.requireSso();
  const outsider = await newPerson(postern);

  await changeAddress(outsider, addressAt(acme.domain));

  expect((await outsider.send(ME)).code).toBe('UNAUTHENTICATED');
});
