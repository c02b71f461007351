import { expect, it } from 'vitest';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  DISABLE_MFA,
  enrollTotp,
  REGENERATE,
  reachGate,
  STEP_UP,
  TRUST_BROWSER,
} from '../../kit/areas/mfa.js';
import { newOrganization, SET_HOME } from '../../kit/areas/organizations.js';
import { mutation } from '../../kit/client.js';
import { newPerson, PASSWORD, REQUEST_RESET, RESET, SIGN_IN, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const LIST = '{ trustedBrowsers { id current userAgent lastUsedAt } }';
const REVOKE = mutation('revokeTrustedBrowser', 'RevokeTrustedBrowserInput');
const nextStep = async (api, { email }) => (await reachGate(api, email)).__typename;

async function trusting() {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const { token, trustedBrowser } = await person.with({ 'user-agent': 'Lynx' }).get(TRUST_BROWSER);

  const headers = { 'x-trusted-browser': token };
  return { person, totp, headers, id: trustedBrowser.id, browser: postern.api.with(headers) };
}

it('skips the second factor for 30 days, and never the first', async () => {
  const { person, browser, id } = await trusting();
  const input = { email: person.email, password: 'wrong' };
  expect((await browser.send(SIGN_IN, { input })).code).toBe('INVALID_CREDENTIALS');
  expect(await nextStep(postern.api, person)).toBe('MfaRequired');

  postern.clock.advance(30 * 86_400 - 600);
  const session = await signIn(browser, person.email);
  expect(session.claims).toMatchObject({ mfa: false, amr: ['pwd'] });
  expect(await session.get(LIST)).toEqual([
    { id, current: true, userAgent: 'Lynx', lastUsedAt: expect.any(String) },
  ]);

  postern.clock.advance(601);
  expect(await nextStep(browser, person)).toBe('MfaRequired');
  expect(await session.get(LIST)).toEqual([]);
});

it('never satisfies step-up, and so cannot renew itself', async () => {
  const { person, totp, browser } = await trusting();
  const session = await signIn(browser, person.email);

  expect((await session.send(REGENERATE)).code).toBe('STEP_UP_REQUIRED');
  expect((await session.send(TRUST_BROWSER)).code).toBe('STEP_UP_REQUIRED');

  await session.get(STEP_UP, { input: { code: totp.nextCode() } });
  await session.get(TRUST_BROWSER);
  expect(await session.get(LIST)).toHaveLength(1);
  expect(await nextStep(browser, person)).toBe('MfaRequired');
});

it('counts for no other user or application, nor in an organization that requires MFA', async () => {
  const { person, browser, headers } = await trusting();
  const sibling = await newSiblingApplication(postern);

  expect(await nextStep(browser, (await trusting()).person)).toBe('MfaRequired');
  expect(await nextStep(sibling.api.with(headers), person)).toBe('MfaRequired');

  const { id } = await newOrganization(postern, { owner: person });
  await person.get(SET_HOME, { input: { organizationId: id } });
  await postern.sql('update organizations set require_mfa = true where id = $1', [id]);
  expect(await nextStep(browser, person)).toBe('MfaRequired');
});

it('goes in an HttpOnly cookie, which two people can share', async () => {
  const people = [await newPerson(postern), await newPerson(postern)];
  let cookie = '';

  for (const person of people) {
    await enrollTotp(postern, person);
    const { data, headers } = await person
      .with({ cookie, 'x-token-delivery': 'cookie' })
      .send(TRUST_BROWSER);
    expect(data.trustBrowser.token).toBeNull();
    expect(headers.get('set-cookie')).toMatch(/^postern_trust=.*Max-Age=259\d{4}.*HttpOnly/);
    [cookie] = headers.get('set-cookie').split(';');
  }

  for (const person of people)
    expect(await nextStep(postern.api.with({ cookie }), person)).toBe('SignedIn');
});

it.each([
  ['revoking it', ({ person, id }) => person.get(REVOKE, { input: { trustedBrowserId: id } })],
  ['revoking all', ({ person }) => person.get('mutation { revokeTrustedBrowsers { ok } }')],
  [
    'twenty newer ones',
    async ({ person }) => {
      for (let count = 0; count < 20; count += 1) await person.get(TRUST_BROWSER);
      expect(await person.get(LIST)).toHaveLength(20);
    },
  ],
  [
    'turning MFA off and on',
    async ({ person }) => {
      await person.get(DISABLE_MFA);
      await enrollTotp(postern, person);
    },
  ],
  [
    'a password reset',
    async ({ person: { email } }) => {
      await postern.api.get(REQUEST_RESET, { input: { email } });
      const { token } = await postern.mail.take(email, /Reset/);
      await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    },
  ],
])('ends with %s', async (_, end) => {
  const trust = await trusting();
  expect(await nextStep(trust.browser, trust.person)).toBe('SignedIn');

  await end(trust);
  expect(await nextStep(trust.browser, trust.person)).toBe('MfaRequired');
});

it("needs a factor, and does not know another user's browser", async () => {
  const { id } = await trusting();
  const person = await newPerson(postern);

  expect((await person.send(TRUST_BROWSER)).error.reason).toBe('MFA_NOT_ENABLED');
  expect((await person.send(REVOKE, { input: { trustedBrowserId: id } })).code).toBe('NOT_FOUND');
});
