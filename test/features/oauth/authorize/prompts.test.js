import { beforeAll, describe, expect, it } from 'vitest';
import { ACR_MFA, ACR_SINGLE_FACTOR } from '../../../../src/core/oauth/acr.ts';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import { enrollTotp, STEP_UP } from '../../../kit/areas/mfa.js';
import { answerIn, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { grantsOf } from '../../../kit/areas/provider/grants.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const DESCRIBE = `query ($token: String!) { authorizationRequest(token: $token) {
  client { name thirdParty selfRegistered documentHost } destination { host onThisDevice }
  resource { url } loginHint startsWithSignUp needsFreshSignIn
} }`;
const SILENT = { prompt: 'none' };
const CODE = { __typename: 'AuthorizationRedirect', url: expect.stringContaining('?code=') };
const signInNeeded = (reason) => ({ __typename: 'SignInNeeded', reason });

const postern = usePostern();
let client;

beforeAll(async () => {
  client = await newClient(postern);
});

async function signedIn() {
  const person = await newPerson(postern);
  return { person, browser: await newVisitor(postern).signIn(person) };
}

const silentError = async (browser, one, more) =>
  (await browser.authorize(one, { ...SILENT, ...more })).answer.error;

it('sends a signed-out browser to /login, and gives a code after the sign-in', async () => {
  const [person, browser] = [await newPerson(postern), newVisitor(postern)];
  const wishes = { login_hint: person.email, ui_locales: 'xx de', prompt: 'create', state: 's' };
  const { location, token, headers } = await browser.authorize(client, wishes);

  expect(location.split('?')[0]).toBe(`${postern.url}/login`);
  expect(answerIn(location)).toEqual({
    authorization: token,
    locale: 'de',
    loginHint: person.email,
    screen: 'signUp',
  });
  expect(headers.getSetCookie()).toEqual([]);
  expect(await postern.api.get(DESCRIBE, { token })).toEqual({
    client: { name: 'Wiki', thirdParty: false, selfRegistered: false, documentHost: null },
    destination: { host: 'client.example', onThisDevice: false },
    resource: null,
    loginHint: person.email,
    startsWithSignUp: true,
    needsFreshSignIn: false,
  });
  expect(await silentError(browser, client)).toBe('login_required');

  await browser.signIn(person);
  const { url } = await browser.next(token);
  expect(answerIn(url)).toEqual({ code: expect.any(String), state: 's', iss: postern.url });
  expect(await silentError(browser, client)).toBeUndefined();
});

it.each([{ prompt: 'login' }, { max_age: '0' }, { max_age: '60' }])(
  'asks for a new sign-in with %j, and only once',
  async (more) => {
    const { person, browser } = await signedIn();
    await browser.authorize(client);
    postern.clock.advance(61);
    const { token } = await browser.authorize(client, more);

    expect((await browser.get(DESCRIBE, { token })).needsFreshSignIn).toBe(true);
    expect(await browser.next(token)).toEqual(signInNeeded('TOO_OLD'));

    await browser.signIn(person);
    postern.clock.advance(61);
    expect(await browser.next(token)).toEqual(CODE);

    const [first, second] = await grantsOf(postern, person, client);
    expect(second.auth_time - first.auth_time).toBeGreaterThan(61_000);
  },
);

it('keeps the time of a sign-in that is young enough for max_age', async () => {
  const { person, browser } = await signedIn();
  await browser.authorize(client);
  postern.clock.advance(30);

  expect(await silentError(browser, client, { max_age: '20' })).toBe('login_required');
  expect(await silentError(browser, client, { max_age: '10000' })).toBeUndefined();

  const [first, second] = await grantsOf(postern, person, client);
  expect(second.auth_time).toEqual(first.auth_time);
});

describe('the account', () => {
  it.each(['select_account', 'create'])('is confirmed with prompt=%s', async (prompt) => {
    const { person, browser } = await signedIn();
    const { token } = await browser.authorize(client, { prompt });

    const account = { id: person.id, email: person.email };
    expect(await browser.next(token)).toEqual({ __typename: 'AccountChoiceNeeded', account });
    expect(await browser.next(token, { userId: person.id })).toEqual(CODE);
  });

  it('is confirmed for an own app that another program on the device could imitate', async () => {
    const { person, browser } = await signedIn();
    const settings = { native: true, authMethod: 'NONE', redirectUrls: ['com.example.app:/cb'] };
    const app = await newClient(postern, settings);
    const { token } = await browser.authorize(app);

    expect(await silentError(browser, app)).toBe('account_selection_required');
    expect(await browser.next(token, { userId: person.id })).toEqual(CODE);
  });
});

it('asks for a second factor when acr_values names nothing less', async () => {
  const { person, browser } = await signedIn();
  const { token } = await browser.authorize(client, { acr_values: ACR_MFA });
  const either = { acr_values: `${ACR_MFA} ${ACR_SINGLE_FACTOR}` };

  expect(await silentError(browser, client, either)).toBeUndefined();
  expect(await silentError(browser, client, { acr_values: ACR_MFA })).toBe('interaction_required');
  expect(await browser.next(token)).toEqual({
    __typename: 'SecondFactorNeeded',
    needsSetup: true,
    organization: null,
  });

  await enrollTotp(postern, browser);
  await browser.keep();
  expect(await browser.next(token)).toEqual(CODE);
  expect((await grantsOf(postern, person, client)).map(({ mfa }) => mfa)).toEqual([false, true]);
});

describe("the policy of the client's application", () => {
  async function clientWith(policy) {
    const { id } = await newSiblingApplication(postern, { policy });
    return newClient(postern, { applicationId: id });
  }

  it.each([
    [{}, undefined],
    [{ methods: ['MAGIC_LINK'] }, 'login_required'],
    [{ reuseBrowserSession: false }, 'login_required'],
    [{ requireMfa: true }, 'interaction_required'],
    [{ signUpMode: 'INVITE_CODE' }, 'interaction_required'],
    [{ emailDomains: { allowed: ['other.example'] } }, 'access_denied'],
  ])('%j gives %s without a prompt, and else leads to its /login', async (policy, error) => {
    const { browser } = await signedIn();
    const other = await clientWith(policy);
    const { location } = await browser.authorize(other);

    expect(await silentError(browser, other)).toBe(error);
    expect(answerIn(location).applicationId).toBe(error && other.applicationId);
  });

  it('asks for a factor that was added since the sign-in', async () => {
    const { person, browser } = await signedIn();
    const totp = await enrollTotp(postern, person);
    const { token } = await browser.authorize(client);

    expect(await browser.next(token)).toMatchObject({ needsSetup: false });

    await browser.get(STEP_UP, { input: { code: totp.nextCode() } });
    await browser.keep();
    expect(await browser.next(token)).toEqual(CODE);
  });

  it('takes no sign-in from another directory', async () => {
    const { browser } = await signedIn();
    const foreign = await newClient(postern, { applicationId: (await newApplication(postern)).id });
    const { token } = await browser.authorize(foreign);

    expect(await silentError(browser, foreign)).toBe('login_required');
    await expect(browser.next(token)).rejects.toThrow('INVALID_TOKEN');
  });
});
