import { describe, expect, it } from 'vitest';
import { hookLimits } from '../../../src/core/hooks/hook-limits.ts';
import { issueSignInCode } from '../../../src/core/sign-in/sign-in-code.ts';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { allow, hookSettings, refuse, useHooks } from '../../kit/areas/hooks.js';
import { enrollTotp, reachGate, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { EXCHANGE } from '../../kit/areas/oauth.js';
import { magicLinkMail } from '../../kit/areas/passwordless.js';
import { CONTINUE_AUTHORIZATION, newVisitor } from '../../kit/areas/provider/authorize.js';
import { CONTINUE } from '../../kit/areas/provider/browser-session.js';
import { newClient } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newEmail, newPerson, PASSWORD, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const KIND = 'BEFORE_SIGN_IN';
const postern = usePostern({ ...hookSettings, POSTERN_REDIRECT_URLS: 'https://app.example/' });
const addHook = useHooks(postern);

const attempt = ({ email }, password = PASSWORD) =>
  postern.api.send(SIGN_IN, { input: { email, password } });
const eventsOf = async ({ id }, type) =>
  (await postern.events(id)).filter((event) => event.type === type).map(({ data }) => data);

it('is asked only after the second factor, and a failure spends neither ticket nor code', async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const hook = await addHook(KIND, () => [503]);

  await attempt(person, 'not the password');
  const { mfaToken } = await reachGate(postern.api, person.email);
  expect(hook.calls).toEqual([]);

  const input = { mfaToken, code: totp.nextCode() };
  expect((await postern.api.send(VERIFY_MFA, { input })).error.reason).toBe('HOOK_FAILED');
  hook.decide = allow();
  expect((await postern.api.get(VERIFY_MFA, { input })).__typename).toBe('SignedIn');
  expect(hook.calls[1].data).toMatchObject({ mfa: true, amr: ['pwd', 'otp'], firstSignIn: false });
});

it('changes metadata key by key, and writes nothing when nothing changes', async () => {
  const person = await newPerson(postern, { metadata: { kept: 1, dropped: 2 } });
  await addHook(KIND, allow({ metadata: { dropped: null }, adminMetadata: { tier: 'gold' } }));
  await signIn(postern.api, person.email);
  await signIn(postern.api, person.email);

  const query = 'select metadata, admin_metadata from users where id = $1';
  expect(await postern.sql(query, [person.id])).toEqual([
    { metadata: { kept: 1 }, admin_metadata: { tier: 'gold' } },
  ]);
  expect(await eventsOf(person, 'user.updated')).toEqual([
    { fields: ['metadata', 'adminMetadata'], by: 'hook' },
  ]);
});

it('applies to its own application alone, also when a browser is signed in already', async () => {
  const person = await newPerson(postern);
  const { id: applicationId } = await newSiblingApplication(postern);
  const hook = await addHook(KIND, refuse('Staff only.'), { applicationId });
  const browser = await newVisitor(postern).signIn(person);

  const there = newVisitor(postern, applicationId, browser.jar);
  expect((await there.send(CONTINUE)).error.message).toBe('Staff only.');
  expect(hook.calls).toMatchObject([{ applicationId, data: { fromBrowserSession: true } }]);
});

it('is asked once for an OAuth grant, and can refuse one client', async () => {
  const person = await newPerson(postern);
  const client = await newClient(postern);
  const browser = await newVisitor(postern).signIn(person);
  const hook = await addHook(KIND);

  await newGrant(postern, person, client);
  expect(hook.calls).toMatchObject([{ data: { client: { id: client.id, thirdParty: false } } }]);

  hook.decide = refuse('Not the wiki.');
  expect((await browser.authorize(client, { prompt: 'none' })).answer.error).toBe('access_denied');
  const { token } = await browser.authorize(client);
  const { error } = await browser.send(CONTINUE_AUTHORIZATION, { input: { token } });
  expect(error).toMatchObject({ reason: 'HOOK_REFUSED', message: 'Not the wiki.' });
});

describe('a mailed link', () => {
  const press = (link) =>
    fetch(link, { method: 'POST', body: new URLSearchParams(), redirect: 'manual' });
  const codeFrom = async (link) =>
    new URL((await press(link)).headers.get('location')).searchParams.get('code');
  const exchange = async (code) =>
    (await postern.api.send(EXCHANGE, { input: { code } })).code ?? 'OK';

  async function failOnce() {
    const { link } = await magicLinkMail(postern, (await newPerson(postern)).email);
    const hook = await addHook(KIND, () => [500]);
    const code = await codeFrom(link);

    expect([await exchange(code), await exchange(code)]).toEqual(['UNAVAILABLE', 'UNAVAILABLE']);
    hook.decide = allow();
    return { link, code };
  }

  it('works again after a failure, and then its first code does not', async () => {
    const { link, code } = await failOnce();

    expect(await exchange(await codeFrom(link))).toBe('OK');
    expect(await exchange(code)).toBe('INVALID_TOKEN');
  });

  it('is spent once its first code has worked after all', async () => {
    const { link, code } = await failOnce();

    expect(await exchange(code)).toBe('OK');
    expect(await codeFrom(link)).toBeNull();
  });

  it('says on its page why a new user was not created', async () => {
    await postern.setPolicy({ passwordlessSignUp: true });
    const { link } = await magicLinkMail(postern, newEmail());
    const hook = await addHook('BEFORE_USER_CREATED', refuse('We open in March.'));

    expect(await (await press(link)).text()).toContain('We open in March.');
    hook.decide = () => [500];
    expect(await (await press(link)).text()).toContain('Try again');
    hook.decide = allow();
    expect(await exchange(await codeFrom(link))).toBe('OK');
  });
});

describe('a refusal', () => {
  it('is one bounded line, and counts however malformed, even if the hook fails open', async () => {
    const person = await newPerson(postern);
    const hook = await addHook(KIND, allow(), { onFailure: 'OPEN' });
    const standard = expect.stringMatching(/^The application did not allow this/);

    for (const [answer, message] of [
      [{ allow: false, message: ' <b>No</b>\n\u202e{way}\0 ' }, '<b>No</b> {way}'],
      [{ allow: false, message: '😀'.repeat(301) }, `${'😀'.repeat(299)}…`],
      [{ allow: false, message: 7, other: true }, standard],
      [[403, {}, '{"allow":false}'], standard],
    ]) {
      hook.decide = () => answer;
      expect((await attempt(person)).error).toMatchObject({ reason: 'HOOK_REFUSED', message });
    }
    expect(await eventsOf(person, 'hook.refused')).toEqual(
      Array(3).fill({ applicationId: person.claims.client_id, kind: KIND, method: 'PASSWORD' }),
    );
  });
});

describe('a failure', () => {
  const nested = (depth) => (depth === 0 ? 1 : { in: nested(depth - 1) });
  const large = (bytes) => allow({ metadata: { text: 'x'.repeat(bytes) } });

  it.each([
    ['BAD_STATUS', /HTTP 500/, () => [500, {}, '{"allow":true}']],
    ['REDIRECT', /redirect/, () => [302, { location: '/elsewhere' }]],
    ['TOO_LARGE', /65536 bytes/, large(hookLimits.answer.max)],
    ['INVALID_ANSWER', /"allow": true or false/, () => [204]],
    ['INVALID_ANSWER', /"allow": true or false/, () => ({ allow: 'true' })],
    ['INVALID_ANSWER', /Unrecognized key: "claims"/, allow({ claims: {} })],
    ['INVALID_ANSWER', /metadata: Must be a JSON object/, allow({ metadata: [] })],
    ['INVALID_ANSWER', /metadata: Must be at most 8192/, large(9000)],
    ['INVALID_ANSWER', /NUL/, allow({ metadata: { text: '\0' } })],
    ['INVALID_ANSWER', /too deeply/, allow({ metadata: nested(16) })],
  ])('%s, %s, closes the way and tells the operator why', async (failure, detail, decide) => {
    const person = await newPerson(postern);
    await addHook(KIND, decide);

    const { error } = await attempt(person);
    expect(error).toMatchObject({ code: 'UNAVAILABLE', reason: 'HOOK_FAILED' });
    expect(JSON.stringify(error)).not.toMatch(/127\.0\.0\.1/);
    expect(await eventsOf(person, 'hook.failed')).toMatchObject([
      { failure, onFailure: 'CLOSED', detail: expect.stringMatching(detail) },
    ]);
  });

  it('lets the sign-in through after the time limit if the hook fails open', async () => {
    const person = await newPerson(postern);
    const hook = await addHook(KIND, refuse(), { onFailure: 'OPEN', timeoutMilliseconds: 100 });
    hook.hold();

    expect((await attempt(person)).error).toBeUndefined();
    expect(await eventsOf(person, 'hook.failed')).toMatchObject([{ failure: 'TIMEOUT' }]);

    const history = '{ securityHistory(filter: { types: ["hook.failed"] }) { nodes { data } } }';
    expect((await person.get(history)).nodes).toEqual([{ data: {} }]);
  });

  it('leaves the code of a redirect usable, which a refusal does not', async () => {
    const { id: userId } = await newPerson(postern);
    const [user] = await postern.sql('select * from users where id = $1', [userId]);
    const proof = {
      userId,
      credentialsVersion: user.credentials_version,
      method: 'OAUTH',
      amr: [],
    };
    const input = { code: await issueSignInCode(await asOperator(postern), proof) };
    const hook = await addHook(KIND);

    const codes = [];
    for (hook.decide of [() => [500], refuse(), allow()]) {
      codes.push((await postern.api.send(EXCHANGE, { input })).code);
    }
    expect(codes).toEqual(['UNAVAILABLE', 'FORBIDDEN', 'INVALID_TOKEN']);
  });

  it('leaves an Idempotency-Key free for the retry', async () => {
    const { email } = await newPerson(postern);
    const hook = await addHook(KIND, () => [500]);
    const api = postern.api.with({ 'idempotency-key': crypto.randomUUID() });

    await expect(signIn(api, email)).rejects.toThrow(/HOOK_FAILED/);
    hook.decide = allow();
    const { accessToken } = await signIn(api, email);
    expect((await signIn(api, email)).accessToken).toBe(accessToken);
    expect(hook.calls).toHaveLength(2);
  });
});
