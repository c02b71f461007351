import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import * as oidc from 'openid-client';
import { describe, expect, it } from 'vitest';
import {
  revokeSigningKey,
  rotateSigningKeys,
} from '../../../../src/features/admin/signing-keys.ts';
import { newApplication } from '../../../kit/areas/applications.js';
import { newClient, newResource, REGISTERED } from '../../../kit/areas/provider/clients.js';
import { newBrowserSession } from '../../../kit/areas/provider/grants.js';
import { enterClient, visitLogout } from '../../../kit/areas/provider/logout.js';
import { peerOf } from '../../../kit/areas/provider/token.js';
import { asOperator } from '../../../kit/areas/superadmin.js';
import { newPerson, signIn } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const BYE = 'https://client.example/bye?from=postern';
const BACK = { post_logout_redirect_uri: BYE, state: 'a b&c' };
const RETURNED = `${BYE}&state=a+b%26c`;

const postern = usePostern();

const visit = (...request) => visitLogout(postern, ...request);

/** A browser that is signed in to a client and to one more. */
async function signedIn({ api, asked, ...more } = {}) {
  const person = await newPerson(postern, { api });
  const browser = await newBrowserSession(postern, person);
  const client = await newClient(postern, { postLogoutRedirectUrls: [BYE], ...more });
  const second = await newClient(postern, { applicationId: person.claims.client_id });
  const grant = await enterClient(postern, person, client, { browser, ...asked });
  const other = await enterClient(postern, person, second, { browser });

  const live = async () => [await grant.isLive(), await other.isLive()];
  const hinted = { id_token_hint: grant.idToken, ...BACK };
  return { person, browser, cookie: browser.cookie, client, grant, live, hinted };
}

describe('an own client with a hint from this browser', () => {
  it('signs it out of everything at once, and no other browser', async () => {
    const { person, cookie, client, live, hinted } = await signedIn();
    const elsewhere = await enterClient(postern, await signIn(postern.api, person.email), client);
    const peer = await peerOf(postern, client);
    const { searchParams } = oidc.buildEndSessionUrl(peer, hinted);

    await visit(cookie, searchParams, { method: 'HEAD' });
    expect(await live()).toEqual([true, true]);

    const answers = await Promise.all([1, 2, 3].map(() => visit(cookie, searchParams)));
    expect(answers.map(({ location }) => location)).toEqual(Array(3).fill(RETURNED));
    expect(answers.map(({ setCookie }) => setCookie).join()).toMatch(/postern_browser_.*Max-Age=0/);
    expect([...(await live()), await elsewhere.isLive()]).toEqual([false, false, true]);
    expect(postern.logLines.join()).not.toContain(hinted.id_token_hint);
  });

  it('does so by a cross-site POST, and in another directory', async () => {
    const { id, api } = await newApplication(postern);
    const { cookie, live, hinted } = await signedIn({ api, applicationId: id });

    const { location } = await visit(cookie, hinted, { method: 'POST', crossSite: true });
    expect([location, await live()]).toEqual([RETURNED, [false, false]]);
  });

  it('returns to any port of a native app', async () => {
    const postLogoutRedirectUrls = ['http://127.0.0.1/bye'];
    const { cookie, grant } = await signedIn({ native: true, postLogoutRedirectUrls });
    const url = 'http://127.0.0.1:51234/bye';

    const parameters = { id_token_hint: grant.idToken, post_logout_redirect_uri: url };
    expect((await visit(cookie, parameters)).location).toBe(url);
  });

  it('ends the children of a browser session that has closed, and shows a next step', async () => {
    const { browser, cookie, grant, live } = await signedIn();
    await postern.sql('update browser_sessions set closed_at = now() where id = $1', [browser.id]);

    const { page } = await visit(cookie, { id_token_hint: grant.idToken, ui_locales: 'xx de' });
    expect(page).toContain('Sie sind abgemeldet');
    expect(page).toContain(`href="${postern.url}/login"`);
    expect(await live()).toEqual([false, false]);
  });
});

describe('the confirmation page', () => {
  it('stands between a third party and the other applications', async () => {
    const { person, cookie, live, hinted } = await signedIn({ thirdParty: true, name: '<b>Bot' });

    const asked = await visit(cookie, hinted);
    expect([asked.choices, await live()]).toEqual([
      ['client', 'all'],
      [true, true],
    ]);
    expect(asked.page).toContain('Sign out of &lt;b&gt;Bot only');
    expect(asked.page).toContain(person.email);

    expect((await asked.choose('client')).location).toBe(RETURNED);
    expect(await live()).toEqual([false, true]);

    const again = await visit(cookie, hinted);
    expect(await live()).toEqual([false, true]);
    expect((await again.choose('all')).location).toBe(RETURNED);
    expect((await again.choose('all')).location).toBe(RETURNED);
    expect(await live()).toEqual([false, false]);
  });

  it('is shown without a hint, and offers what the request allows', async () => {
    const { cookie, client, live } = await signedIn();
    const named = await visit(cookie, { client_id: client.publicId });
    expect((await named.choose('client')).page).toContain('You are signed out of Wiki');
    expect(await live()).toEqual([false, true]);

    const bare = await visit(cookie, {});
    expect(bare.choices).toEqual(['all']);
    expect((await bare.choose('all')).page).toContain('You are signed out<');
    expect(await live()).toEqual([false, false]);
  });

  it("is shown for another browser's hint, which ends no more than its own grant", async () => {
    const [mine, theirs] = [await signedIn(), await signedIn()];
    expect((await visit(mine.cookie, theirs.hinted)).choices).toEqual(['all', 'client']);

    const withoutCookie = await visit(undefined, theirs.hinted);
    expect([withoutCookie.choices, await theirs.live()]).toEqual([['client'], [true, true]]);
    await withoutCookie.choose('all');
    expect([await mine.live(), await theirs.live()]).toEqual([
      [true, true],
      [false, true],
    ]);
  });

  it('cannot be answered by another site, or from a tab that someone else left open', async () => {
    const [victim, attacker] = [await signedIn(), await signedIn()];
    const own = await visit(victim.cookie, {});
    const { hidden } = await visit(attacker.cookie, {});

    for (const [form, options] of [
      [{ ...hidden, choice: 'all' }, { method: 'POST' }],
      [
        { ...hidden, choice: 'all' },
        { method: 'POST', crossSite: true },
      ],
      [{ request: own.hidden.request, choice: 'all' }, { method: 'POST' }],
      [{ ...own.hidden, choice: 'all' }, { method: 'GET' }],
    ]) {
      expect((await visit(victim.cookie, form, options)).choices).toEqual(['all']);
    }
    expect(await victim.live()).toEqual([true, true]);
  });
});

describe('a request that is not valid', () => {
  it('ends nothing by itself, leads nowhere, and is recorded', async () => {
    const { cookie, client, grant, live, hinted } = await signedIn();
    const stranger = await newClient(postern, { postLogoutRedirectUrls: [BYE] });
    const forged = await new SignJWT(decodeJwt(grant.idToken))
      .setProtectedHeader(decodeProtectedHeader(grant.idToken))
      .sign((await generateKeyPair('RS256')).privateKey);
    const unsigned = `${btoa('{"alg":"none","typ":"JWT"}')}.${grant.idToken.split('.')[1]}.`;

    for (const parameters of [
      { ...hinted, post_logout_redirect_uri: `${BYE}&more` },
      { ...hinted, post_logout_redirect_uri: client.redirectUrls[0] },
      { ...hinted, client_id: stranger.publicId },
      ...[forged, unsigned, grant.accessToken, '\0'].map((id_token_hint) => ({
        ...BACK,
        id_token_hint,
        client_id: client.publicId,
      })),
      BACK,
      { ...BACK, client_id: 'unknown' },
      { ...hinted, client_id: '\0' },
      { ...hinted, state: 'a'.repeat(2049) },
      [...Object.entries(hinted), ['state', 'again']],
      { request: 'forged' },
    ]) {
      for (const as of [cookie, undefined]) {
        const { status, location } = await visit(as, parameters);
        expect([status, location], JSON.stringify(parameters)).toEqual([400, null]);
      }
    }
    expect((await visit(cookie, { state: 'a'.repeat(40_000) }, { method: 'POST' })).status).toBe(
      400,
    );
    expect(await live()).toEqual([true, true]);

    const refusals = await postern.sql(
      `select distinct data->>'reason' from events where type = 'grant.logout_refused'`,
    );
    expect(refusals).toHaveLength(6);

    const asked = await visit(cookie, { ...hinted, post_logout_redirect_uri: 'https://a.example' });
    expect(await asked.choose('all')).toMatchObject({ status: 200, location: null });
    expect(await live()).toEqual([false, false]);
  });

  it('does not make Postern an open redirect for a client that registered itself', async () => {
    await newResource(postern, { allowRegistration: true });
    const client = await newClient(postern, { ...REGISTERED, postLogoutRedirectUrls: [BYE] });

    const { location, page } = await visit(undefined, { client_id: client.publicId, ...BACK });
    expect(location).toBeNull();
    expect(page).toContain('Continue to client.example');
  });
});

it('takes a hint that has expired with its key, but none whose key is revoked', async () => {
  const { cookie, grant, hinted } = await signedIn();
  const { kid } = decodeProtectedHeader(grant.idToken);
  await rotateSigningKeys(await asOperator(postern), { force: true });
  postern.clock.advance(400 * 86_400);
  expect((await postern.runtime.keyRing.published()).has(kid)).toBe(false);

  expect((await visit(cookie, hinted)).location).toBe(RETURNED);
  await revokeSigningKey(await asOperator(postern), kid);
  expect(await visit(cookie, hinted)).toMatchObject({ status: 400, location: null });
});
