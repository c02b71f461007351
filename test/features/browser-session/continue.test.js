import { describe, expect, it, onTestFinished } from 'vitest';
import { CREATE_CODE, decision, REDEEM } from '../../core/applications/operations.js';
import { newApplication } from '../../kit/areas/applications.js';
import { newDevice } from '../../kit/areas/devices.js';
import { enrollTotp, STEP_UP, TRUST_BROWSER, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { providerSettings } from '../../kit/areas/oauth.js';
import { newOrganization, SET_HOME } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import {
  CONTINUE,
  KEEP,
  loginPage,
  newHostedApplication,
  newSignedInBrowser,
  WHO_IS_HERE,
} from '../../kit/areas/provider/browser-session.js';
import { addressAt, newSsoOrganization } from '../../kit/areas/sso.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP, sessionOf } from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';

const postern = usePostern(providerSettings);

const newWiki = (policy) => newHostedApplication(postern, policy);
const refusalAt = async (page) => (await page.send(CONTINUE)).error?.reason;
const stepAt = async (page) => (await page.get(CONTINUE)).__typename;

describe('continuing a browser session', () => {
  it('opens a session of the other application, no younger and no stronger than the first', async () => {
    const { person, at, first } = await newSignedInBrowser(postern);
    const wiki = await newWiki();
    postern.clock.advance(600);

    expect(await at(wiki).get(WHO_IS_HERE)).toMatchObject({ email: person.email, status: 'READY' });
    const { claims } = await at(wiki).enter();
    await at(wiki).stay();
    await at(wiki).get(KEEP);
    const later = await at().enter();

    const same = { sub: person.id, amr: ['pwd'], mfa: false, auth_time: first.claims.auth_time };
    expect(claims).toMatchObject({ ...same, client_id: wiki.id });
    expect(claims.sid).not.toBe(first.claims.sid);
    expect(later.claims).toMatchObject(same);
  });

  it('never crosses directories', async () => {
    const { browser, at } = await newSignedInBrowser(postern);
    const shop = await newApplication(postern);
    const token = browser.pairs()[0].split('=')[1];
    browser.keep([`postern_browser_${shop.directoryId}=${token}`]);

    expect(await at(shop).status()).toBeNull();
    expect(await refusalAt(at(shop))).toBe('BROWSER_SESSION_ENDED');
  });

  it('refuses another account than the page has shown', async () => {
    const { at } = await newSignedInBrowser(postern);
    const { id: userId } = await newPerson(postern);

    const { error } = await at().send(CONTINUE, { input: { userId } });

    expect(error.reason).toBe('BROWSER_SESSION_ENDED');
  });

  it('has a budget for each browser and application', async () => {
    const limited = await launchPostern({ ...providerSettings, POSTERN_RATE_LIMITS: 'on' });
    onTestFinished(limited.close);
    const { at } = await newSignedInBrowser(limited);

    const answers = await Promise.all(Array.from({ length: 11 }, () => at().send(CONTINUE)));

    expect(answers.flatMap(({ code }) => code ?? [])).toEqual(['RATE_LIMITED']);
    expect(await stepAt(at(await newHostedApplication(limited)))).toBe('SignedIn');
  });
});

describe("the other application's policy", () => {
  it('refuses a method that it does not allow', async () => {
    const { at } = await newSignedInBrowser(postern);
    const page = at(await newWiki({ methods: ['PASSKEY'] }));

    expect(await page.status()).toBe('METHOD_NOT_ALLOWED');
    expect(await refusalAt(page)).toBe('METHOD_NOT_ALLOWED');
  });

  it.each(['sessionMaxTtl', 'sessionIdleTtl'])('counts %s from the sign-in', async (key) => {
    const { person, at } = await newSignedInBrowser(postern);
    const page = at(await newWiki({ [key]: 600 }));
    postern.clock.advance(601);

    expect(await page.status()).toBe('TOO_OLD');
    expect(await refusalAt(page)).toBe('BROWSER_SESSION_ENDED');

    await page.signIn(person);
    expect(await page.status()).toBe('READY');
  });

  it('can ask for a sign-in of its own, which a sign-out spends', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const page = at(await newWiki({ reuseBrowserSession: false }));
    expect(await page.status()).toBe('NOT_REUSED');
    expect(await refusalAt(page)).toBe('BROWSER_SESSION_ENDED');

    await page.signIn(person);
    const app = await page.handOver();
    expect(await stepAt(page)).toBe('SignedIn');

    await app.get('mutation { signOut { ok } }');
    expect(await page.status()).toBe('NOT_REUSED');
    expect(await refusalAt(page)).toBe('BROWSER_SESSION_ENDED');
  });

  it('asks for a verified address', async () => {
    const [browser, email] = [newCookieBrowser(postern), newEmail()];
    const lax = loginPage(postern, browser, await newWiki({ requireVerifiedEmail: false }));
    await lax.get(SIGN_UP, { input: { email, password: PASSWORD } });
    await lax.get(KEEP);

    expect(await stepAt(loginPage(postern, browser))).toBe('EmailVerificationRequired');
  });

  it('waits for approval, and refuses whoever is suspended', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const [wiki, admin] = [await newWiki({ signUpMode: 'APPROVAL' }), await newSuperadmin(postern)];
    const input = { applicationId: wiki.id, userId: person.id };

    expect(await stepAt(at(wiki))).toBe('ApprovalPending');
    await admin.get(decision('approve'), { input });
    expect(await stepAt(at(wiki))).toBe('SignedIn');

    await admin.get(decision('suspend'), { input });
    expect(await refusalAt(at(wiki))).toBe('ENROLLMENT_SUSPENDED');
    expect(await stepAt(at())).toBe('SignedIn');
  });

  it('asks for an invite code, after which the session is still as old', async () => {
    const { at, first } = await newSignedInBrowser(postern);
    const wiki = await newWiki({ signUpMode: 'INVITE_CODE' });
    const admin = await newSuperadmin(postern);
    const { code } = await admin.get(CREATE_CODE, { input: { applicationId: wiki.id } });
    postern.clock.advance(60);

    const { ticket } = await at(wiki).get(CONTINUE);
    const signedIn = await at(wiki).get(REDEEM, { input: { ticket, inviteCode: code } });

    expect(sessionOf(wiki.api, signedIn).claims.auth_time).toBe(first.claims.auth_time);
  });

  it('holds a password to required SSO, and passes a sign-in by that SSO', async () => {
    const work = await startOpenIdServer('OIDC');
    onTestFinished(() => work.stop());
    const acme = await newSsoOrganization(postern, work);
    const person = await newPerson(postern, { email: addressAt(acme.domain) });
    const { at } = await newSignedInBrowser(postern, person);
    const wiki = await newWiki();
    await acme.requireSso();

    expect(await at(wiki).get(CONTINUE)).toEqual({ __typename: 'SsoRequired', name: 'Acme login' });

    const browser = newCookieBrowser(postern);
    const page = loginPage(postern, browser);
    await page.signInBySso(acme);
    expect(await stepAt(loginPage(postern, browser, wiki))).toBe('SignedIn');
  });

  it('enters the home organization, and binds a device that proves its key', async () => {
    const { id: organizationId, owner } = await newOrganization(postern);
    await owner.get(SET_HOME, { input: { organizationId } });
    const { browser } = await newSignedInBrowser(postern, owner);
    const device = await newDevice(owner);
    const page = postern.api.with({ origin: postern.url, cookie: browser.pairs().join('; ') });

    const { claims } = sessionOf(postern.api, await (await device.proven(page)).get(CONTINUE));

    expect(claims.org).toBe(organizationId);
    const rows = await postern.sql('select device_id from sessions where id = $1', [claims.sid]);
    expect(rows).toEqual([{ device_id: device.id }]);
  });
});

describe('the second factor', () => {
  it('is asked for once, and then counts in every application', async () => {
    const { person, at, first } = await newSignedInBrowser(postern);
    const totp = await enrollTotp(postern, first);
    const wiki = await newWiki();

    const { mfaToken } = await at(wiki).get(CONTINUE);
    await at(wiki).get(VERIFY_MFA, { input: { mfaToken, code: totp.nextCode() } });
    await at(wiki).get(KEEP);
    const { claims } = await at(await newWiki({ requireMfa: true })).enter();

    expect(claims).toMatchObject({ sub: person.id, mfa: true, amr: ['pwd', 'otp'] });
  });

  it('is not made of a trusted browser', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const { token } = await person.get(TRUST_BROWSER);
    const browser = newCookieBrowser(postern);
    await browser.signIn(person, { origin: postern.url, 'x-trusted-browser': token });
    await loginPage(postern, browser).get(KEEP);

    expect(await stepAt(loginPage(postern, browser, await newWiki()))).toBe('MfaRequired');
  });

  it('is not made of two sign-ins by one factor each, and is set up only just after a sign-in', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const strict = at(await newWiki({ requireMfa: true }));
    const { token } = await magicLinkMail(postern, person.email);
    await at().get(LINK_SIGN_IN, { input: { token } });
    await at().get(KEEP);

    expect(await stepAt(strict)).toBe('MfaEnrollmentRequired');
    postern.clock.advance(301);
    expect(await refusalAt(strict)).toBe('BROWSER_SESSION_ENDED');
  });

  it('is passed on from a step-up', async () => {
    const { at, first } = await newSignedInBrowser(postern);
    await at().stay();
    postern.clock.advance(400);

    await at().get(STEP_UP, { input: { password: PASSWORD } });
    await at().get(KEEP);

    const { claims } = await at(await newWiki()).enter();
    expect(claims.auth_time).toBeGreaterThanOrEqual(first.claims.auth_time + 400);
  });
});
