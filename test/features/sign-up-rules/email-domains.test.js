import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { addProvider, providerSettings, visitProvider, vouchedFor } from '../../kit/areas/oauth.js';
import { INVITE, newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import {
  CODE_SIGN_IN,
  emailCodeInput,
  LINK_SIGN_IN,
  magicLinkMail,
} from '../../kit/areas/passwordless.js';
import { addressAt, employee, newDomain, newSsoOrganization } from '../../kit/areas/sso.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import {
  CONFIRM_EMAIL_CHANGE,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  RESULT,
  SIGN_IN,
  SIGN_UP,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const CREATE_CODE = mutation('createInviteCode', 'CreateInviteCodeInput', '__typename');
const CODE_SIGN_UP = mutation('signInWithInviteCode', 'SignInWithInviteCodeInput', RESULT);
const REFUSED = 'EMAIL_DOMAIN_NOT_ALLOWED';

const postern = usePostern(providerSettings);
let provider;

beforeAll(async () => {
  provider = await startOpenIdServer('OIDC');
  await addProvider(postern, provider);
});
afterAll(() => provider.stop());
beforeEach(() => postern.setPolicy({ emailDomains: {} }));

const block = (domain) => postern.setPolicy({ emailDomains: { blocked: [domain] } });
const reasonOf = async (api, document, input) =>
  (await api.send(document, { input })).error?.reason;

/** Each prepares a sign-up while the domain is still allowed, and gives its last step. */
const ways = {
  'a password': (email) => () => reasonOf(postern.api, SIGN_UP, { email, password: PASSWORD }),

  async 'a magic link'(email) {
    const { token } = await magicLinkMail(postern, email);
    return () => reasonOf(postern.api, LINK_SIGN_IN, { token });
  },
  async 'an emailed code'(email) {
    const input = await emailCodeInput(postern, email);
    return () => reasonOf(postern.api, CODE_SIGN_IN, input);
  },
  'a provider that vouches': (email) => async () =>
    (await visitProvider(postern.api, provider, vouchedFor(email))).reason,
  'a provider that does not vouch': (email) => async () =>
    (await visitProvider(postern.api, provider, vouchedFor(email, { email_verified: false })))
      .reason,

  async SSO(email) {
    const acme = await newSsoOrganization(postern, provider, { domain: email.split('@')[1] });
    return async () => (await acme.visit(employee(email))).reason;
  },
  async 'an invitation'(email) {
    const { token } = await (await newOrganization(postern)).invite(email);
    return () => reasonOf(postern.api, SIGN_UP_INVITED, { token, password: PASSWORD });
  },
  async 'an invite code'(email) {
    await (await newSuperadmin(postern)).get(CREATE_CODE, { input: { email } });
    const { text } = await postern.mail.take(email, /invit/i);
    const [inviteCode] = /\b[0-9A-Z]{4}(-[0-9A-Z]{4})+\b/.exec(text);
    return () => reasonOf(postern.api, CODE_SIGN_UP, { inviteCode });
  },
};

test.each(Object.keys(ways))('a blocked domain gets no account by %s', async (way) => {
  const domain = newDomain();
  const email = addressAt(domain);
  const finish = await ways[way](email);
  await block(domain);

  expect(await finish()).toBe(REFUSED);
  expect(await postern.sql('select id from users where email = $1', [email])).toEqual([]);
});

describe('the rules', () => {
  const allowed = {
    allowed: ['@Corp.Example', 'xn--mnchen-3ya.example'],
    blocked: ['*.guests.corp.example'],
  };
  const disposable = { blockDisposable: true };

  test.each([
    [allowed, 'corp.example', undefined],
    [allowed, 'EU.corp.example', undefined],
    [allowed, 'münchen.example', undefined],
    [allowed, 'guests.corp.example', REFUSED],
    [allowed, 'notcorp.example', REFUSED],
    [allowed, 'corp.example.test', REFUSED],
    [disposable, 'mailinator.com', REFUSED],
    [disposable, 'any.Mailinator.com', REFUSED],
    [disposable, 'corp.example', undefined],
    [{ ...disposable, allowed: ['mailinator.com'] }, 'mailinator.com', undefined],
    [{}, 'mailinator.com', undefined],
  ])('%j and an address at %s give %s', async (emailDomains, domain, reason) => {
    const { api } = await newApplication(postern, { policy: { emailDomains } });
    expect(await reasonOf(api, SIGN_UP, { email: addressAt(domain), password: PASSWORD })).toBe(
      reason,
    );
  });

  test('name what is no domain', async () => {
    const policy = { emailDomains: { blocked: ['https://corp.example'] } };
    await expect(newApplication(postern, { policy })).rejects.toThrow(/blocked.*domain name/);
  });
});

test('people who are in stay in, and a stranger cannot tell who they are', async () => {
  const domain = newDomain();
  const { email } = await newPerson(postern, { email: addressAt(domain) });
  await block(domain);

  await signIn(postern.api, email);
  const { token } = await magicLinkMail(postern, email);
  expect((await postern.api.get(LINK_SIGN_IN, { input: { token } })).__typename).toBe('SignedIn');

  for (const way of ['a password', 'a provider that does not vouch']) {
    expect(await ways[way](email)()).toBe(REFUSED);
  }
  await magicLinkMail(postern, addressAt(domain));
});

test('an account of the directory cannot enter an application that blocks its domain', async () => {
  const { email } = await newPerson(postern);
  const policy = { emailDomains: { allowed: ['corp.example'] } };
  const { api } = await newSiblingApplication(postern, { policy });

  expect(await reasonOf(api, SIGN_IN, { email, password: PASSWORD })).toBe(REFUSED);
  await signIn(api, (await newSuperadmin(postern)).email);
});

test('a blocked address can be neither invited nor moved to', async () => {
  const domain = newDomain();
  const email = addressAt(domain);
  const acme = await newOrganization(postern);
  await acme.owner.get(REQUEST_EMAIL_CHANGE, { input: { email } });
  const { token } = await postern.mail.take(email);
  await block(domain);

  const invitation = { organizationId: acme.id, email, roleSlugs: ['member'] };
  expect(await reasonOf(acme.owner, INVITE, invitation)).toBe(REFUSED);
  expect(await reasonOf(await newSuperadmin(postern), CREATE_CODE, { email })).toBe(REFUSED);
  expect(await reasonOf(acme.owner, REQUEST_EMAIL_CHANGE, { email })).toBe(REFUSED);
  expect(await reasonOf(postern.api, CONFIRM_EMAIL_CHANGE, { token })).toBe(REFUSED);
});
