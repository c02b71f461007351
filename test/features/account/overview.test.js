import { describe, expect, it } from 'vitest';
import { CREATE_API_KEY } from '../../kit/areas/api-keys.js';
import { enrollDestination, TRUST_BROWSER } from '../../kit/areas/mfa.js';
import { DELETE_ORGANIZATION, newOrganization, SUSPEND } from '../../kit/areas/organizations.js';
import { REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { mutation } from '../../kit/client.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  REQUEST_EMAIL_CHANGE,
  RESULT,
  sessionOf,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const CANCEL_CHANGE = 'mutation { cancelEmailChange { ok } }';
const PREVIEW = `{ accountDeletionPreview {
  blockingOrganizations { name } blockingOrganizationCount membershipCount invitationCount apiKeyCount
} }`;

const postern = usePostern();

const pendingOf = async (person) =>
  (await person.get('{ me { pendingEmailChange { email expiresAt } } }')).pendingEmailChange;

async function requestChange(person, email = newEmail()) {
  await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
  return { email, token: (await postern.mail.take(email)).token };
}

it('says whether an account has a password', async () => {
  const HAS_PASSWORD = '{ me { hasPassword } }';
  expect(await (await newPerson(postern)).get(HAS_PASSWORD)).toEqual({ hasPassword: true });

  const email = newEmail();
  await postern.setPolicy({ methods: ['PASSWORD', 'MAGIC_LINK'], passwordlessSignUp: true });
  await postern.api.get(REQUEST_LINK, {
    input: { email },
  });
  const { token } = await postern.mail.take(email);
  const signedIn = await postern.api.get(mutation('signInWithMagicLink', 'TokenInput', RESULT), {
    input: { token },
  });
  expect(await sessionOf(postern.api, signedIn).get(HAS_PASSWORD)).toEqual({ hasPassword: false });
});

describe('a pending change of address', () => {
  it('is the latest request, until it is confirmed or expires', async () => {
    const person = await newPerson(postern);
    expect(await pendingOf(person)).toBeNull();

    await requestChange(person);
    const { email, token } = await requestChange(person);
    expect(await pendingOf(person)).toMatchObject({ email });

    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });
    expect(await pendingOf(person)).toBeNull();

    await requestChange(person);
    postern.clock.advance(3601);
    expect(await pendingOf(await signIn(postern.api, email))).toBeNull();
  });

  it('can be cancelled, which ends its link and is recorded once', async () => {
    const person = await newPerson(postern);
    const { token } = await requestChange(person);

    await Promise.all([person.get(CANCEL_CHANGE), person.get(CANCEL_CHANGE)]);
    expect(await pendingOf(person)).toBeNull();
    const { code } = await postern.api.send(CONFIRM_EMAIL_CHANGE, { input: { token } });
    expect(code).toBe('INVALID_TOKEN');

    const events = await postern.events(person.id);
    expect(events.filter(({ type }) => type === 'user.email_change_cancelled')).toHaveLength(1);
  });

  it('is either confirmed or cancelled, when both arrive at once', async () => {
    const person = await newPerson(postern);
    const { email, token } = await requestChange(person);

    const [{ code }] = await Promise.all([
      postern.api.send(CONFIRM_EMAIL_CHANGE, { input: { token } }),
      person.get(CANCEL_CHANGE),
    ]);
    const types = (await postern.events(person.id)).map(({ type }) => type);
    expect((await person.get(ME)).email).toBe(code ? person.email : email);
    expect(types.includes('user.email_change_cancelled')).toBe(code !== undefined);
  });

  it('leaves an email factor behind, which the status tells beforehand', async () => {
    const STATUS = '{ me { mfa { accountEmailFactorId } } }';
    const person = await newPerson(postern);
    const { factor } = await enrollDestination(postern, person, person.email);
    expect((await person.get(STATUS)).mfa.accountEmailFactorId).toBe(factor.id);

    const { token } = await requestChange(person);
    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });
    expect((await person.get(STATUS)).mfa.accountEmailFactorId).toBeNull();
  });
});

it('names the application and the browser of sessions, trusted browsers and events', async () => {
  const agent = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0';
  const person = await newPerson(postern, { api: postern.api.with({ 'user-agent': agent }) });
  await enrollDestination(postern, person, newEmail());
  await person.get(TRUST_BROWSER);

  const { data } = await person.send(`{
    signInOptions { name }
    sessions { nodes { applicationName browser system } }
    trustedBrowsers { applicationName browser system }
    securityHistory(first: 1) { nodes { applicationName browser system } }
  }`);
  const named = [
    { applicationName: data.signInOptions.name, browser: 'Firefox 140', system: 'Windows' },
  ];
  expect(data.sessions.nodes).toEqual(named);
  expect(data.trustedBrowsers).toEqual(named);
  expect(data.securityHistory.nodes).toEqual(named);
});

describe('the preview of a deletion', () => {
  it('counts what goes, and names the organizations with no other active owner', async () => {
    const acme = await newOrganization(postern);
    const { owner } = acme;
    await acme.invite();
    await acme.get(owner, CREATE_API_KEY, { name: 'Build', scopes: ['org.read'] });
    const blocked = { blockingOrganizations: [{ name: 'Acme' }], blockingOrganizationCount: 1 };
    const counts = { membershipCount: 1, invitationCount: 1, apiKeyCount: 1 };
    expect(await owner.get(PREVIEW)).toEqual({ ...blocked, ...counts });

    const second = await acme.addMember(['owner']);
    expect(await owner.get(PREVIEW)).toEqual({
      blockingOrganizations: [],
      blockingOrganizationCount: 0,
      ...counts,
    });

    await acme.get(owner, SUSPEND, { userId: second.id });
    expect(await owner.get(PREVIEW)).toMatchObject(blocked);
  });

  it('leaves out a deleted organization', async () => {
    const acme = await newOrganization(postern);
    const { accessToken } = await acme.get(acme.owner, DELETE_ORGANIZATION);

    expect(await postern.api.as(accessToken).get(PREVIEW)).toMatchObject({
      blockingOrganizations: [],
      membershipCount: 0,
    });
  });
});
