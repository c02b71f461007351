import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DISABLE_MFA, enrollTotp, REMOVE_FACTOR } from '../../kit/areas/mfa.js';
import {
  addProvider,
  providerSettings,
  UNLINK_IDENTITY,
  visitProvider,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { PASSKEY_SIGN_IN, passkeyInput, registerPasskey } from '../../kit/areas/passkeys.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import { newVisitor } from '../../kit/areas/provider/authorize.js';
import {
  CONTINUE,
  KEEP,
  loginPage,
  newHostedApplication,
  newSignedInBrowser,
  SIGN_OUT_OF_BROWSER,
} from '../../kit/areas/provider/browser-session.js';
import { newClient } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { backChannel, outcome } from '../../kit/areas/provider/token.js';
import { newSsoOrganization, UPDATE_CONNECTION } from '../../kit/areas/sso.js';
import { mutation } from '../../kit/client.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import {
  CHANGE_PASSWORD,
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const REVOKE_SESSION = mutation('revokeSession', 'RevokeSessionInput');

const postern = usePostern(providerSettings);
let peer;
beforeAll(async () => {
  peer = await startOpenIdServer('OIDC');
  await addProvider(postern, peer);
});
afterAll(() => peer.stop());

const newPage = () => loginPage(postern, newCookieBrowser(postern));
const statusesOf = (...pages) => Promise.all(pages.map((page) => page.status()));
const tokenIn = (browser) =>
  browser
    .pairs()
    .find((pair) => pair.startsWith('postern_browser_'))
    .split('=')[1];

describe('a browser session whose way in is taken away', () => {
  it('closes with an identity, unless it is the one that unlinks it', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const visitor = vouchedFor(person.email);
    const visit = (input) => visitProvider(postern.api, peer, visitor, input);
    const [own, other] = [newPage(), newPage()];
    await other.signInByRedirect(visit);
    const session = await own.signInByRedirect(visit);

    const [{ id }] = await postern.sql('select id from identities where user_id = $1', [person.id]);
    await session.get(UNLINK_IDENTITY, { input: { identityId: id } });

    expect(await statusesOf(other, own, at())).toEqual([null, 'READY', 'READY']);
    expect((await other.send(KEEP)).error.reason).toBe('SIGN_IN_NOT_FRESH');
  });

  it("closes with a passkey, and the caller's own with the last factor", async () => {
    const [person, own, lost] = [await newPerson(postern), newPage(), newPage()];
    const session = await own.signIn(person);
    await enrollTotp(postern, session);
    await own.get(KEEP);
    const passkey = await registerPasskey(postern, session);
    await lost.get(PASSKEY_SIGN_IN, { input: await passkeyInput(postern.api, passkey) });
    await lost.get(KEEP);

    await session.get(REMOVE_FACTOR, { input: { factorId: passkey.factor.id } });
    expect(await statusesOf(lost, own)).toEqual([null, 'READY']);

    await session.get(DISABLE_MFA);
    expect(await own.status()).toBeNull();
  });

  it('closes with the address that its link went to', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const [byLink, email] = [newPage(), newEmail()];
    const link = await magicLinkMail(postern, person.email);
    await byLink.get(LINK_SIGN_IN, { input: { token: link.token } });
    await byLink.get(KEEP);

    await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
    const { token } = await postern.mail.take(email, /Confirm/);
    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });

    expect(await statusesOf(byLink, at())).toEqual([null, 'READY']);
  });

  it('does not come back with its SSO connection', async () => {
    const [acme, page] = [await newSsoOrganization(postern, peer), newPage()];
    const { connectionId } = acme;
    await page.signInBySso(acme);
    // This leaves no session whose end would close the browser session.
    await page.get('mutation { discardSession { ok } }');

    for (const enabled of [false, true]) {
      await acme.get(acme.owner, UPDATE_CONNECTION, { connectionId, enabled });
    }

    expect((await page.send(CONTINUE)).error?.reason).toBe('DOMAIN_NOT_PROVEN');
    await page.signInBySso(acme);
    expect((await page.get(CONTINUE)).__typename).toBe('SignedIn');
  });

  it('is void after a password reset by a replica of 0.1.0, which knows of none', async () => {
    const { person, at } = await newSignedInBrowser(postern);
    const raise = 'update users set credentials_version = credentials_version + 1 where id = $1';

    await postern.sql(raise, [person.id]);

    expect((await at().send(CONTINUE)).error?.reason).toBe('BROWSER_SESSION_ENDED');
  });
});

it.each([
  [
    'changePassword',
    CHANGE_PASSWORD,
    { input: { currentPassword: PASSWORD, newPassword: `${PASSWORD}!` } },
  ],
  ['signOutEverywhereElse', 'mutation { signOutEverywhereElse { ok } }', {}],
])('%s spares this browser, but no copy of its cookie', async (_, change, variables) => {
  const { person, browser, at } = await newSignedInBrowser(postern);
  const phone = await newSignedInBrowser(postern, person);
  const copy = newCookieBrowser(postern);
  copy.keep(browser.pairs());
  await at().stay();

  await at().get(change, variables);

  expect(await statusesOf(at(), loginPage(postern, copy), phone.at())).toEqual([
    'READY',
    null,
    null,
  ]);
});

describe('the sessions of a closed browser session', () => {
  async function closedWithWiki() {
    const made = await newSignedInBrowser(postern);
    const wiki = await made.at(await newHostedApplication(postern)).enter();
    await made.person.get(REVOKE_SESSION, { input: { sessionId: made.first.claims.sid } });
    return { ...made, wiki };
  }

  it.each([
    ['signing out of all', ({ at }) => at().get(SIGN_OUT_OF_BROWSER)],
    ["someone else's sign-in", async ({ at }) => at().signIn(await newPerson(postern))],
    [
      'signing in again and out of all',
      async ({ at, person }) => (await at().signIn(person)).get(SIGN_OUT_OF_BROWSER),
    ],
  ])('end with %s', async (_, end) => {
    const made = await closedWithWiki();

    await end(made);

    expect((await made.wiki.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('cannot end a later sign-in once they are revoked', async () => {
    const { at, person, first } = await closedWithWiki();
    await at().signIn(person);

    await postern.api.get(SIGN_OUT_OF_BROWSER, { input: { refreshToken: first.refreshToken } });

    expect(await at().status()).toBe('READY');
  });
});

describe('a grant', () => {
  it('of a third party keeps no browser from going idle', async () => {
    const { person, browser, at } = await newSignedInBrowser(postern);
    const wiki = await newHostedApplication(postern, { sessionIdleTtl: 600 });
    const client = await newClient(postern, { thirdParty: true });
    const grant = await newGrant(postern, person, client, { browser: { token: tokenIn(browser) } });

    postern.clock.advance(601);
    expect(outcome(await backChannel(postern, client).refresh(grant.refreshToken))).toBe('200');

    expect(await at(wiki).status()).toBe('TOO_OLD');
  });

  it.each([
    ['the application', (visitor) => visitor.get('mutation { signOut { ok } }')],
    [
      'the client',
      (_, id) =>
        postern.sql('update sessions set revoked_at = $2 where client_id = $1', [
          id,
          postern.runtime.clock.now(),
        ]),
    ],
  ])('needs a new sign-in after a sign-out from %s, where none is reused', async (_, signOut) => {
    const { id: applicationId } = await newHostedApplication(postern, {
      reuseBrowserSession: false,
    });
    const client = await newClient(postern, { applicationId });
    const visitor = await newVisitor(postern, applicationId).signIn(await newPerson(postern));
    const ask = async () => (await visitor.authorize(client, { prompt: 'none' })).answer;
    expect(await ask()).toHaveProperty('code');

    await signOut(visitor, client.id);

    expect((await ask()).error).toBe('login_required');
  });

  it('that outlasts the browser needs a sign-in within the remembered lifetime', async () => {
    const policy = { rememberedSessionIdleTtl: 60, rememberedSessionMaxTtl: 60 };
    const { id: applicationId } = await newHostedApplication(postern, policy);
    const client = await newClient(postern, { applicationId, thirdParty: true });
    const visitor = await newVisitor(postern, applicationId).signIn(await newPerson(postern));
    const scope = 'openid offline_access';
    await visitor.approve((await visitor.authorize(client, { scope })).token);

    postern.clock.advance(61);

    const { answer } = await visitor.authorize(client, { scope, prompt: 'none' });
    expect(answer?.error).toBe('login_required');
  });
});
