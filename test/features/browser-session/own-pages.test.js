import { describe, expect, it, onTestFinished } from 'vitest';
import {
  addProvider,
  EXCHANGE,
  providerSettings,
  visitProvider,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import {
  CONTINUE,
  KEEP,
  loginPage,
  newSignedInBrowser,
  SIGN_OUT_OF_BROWSER,
  WHO_IS_HERE,
} from '../../kit/areas/provider/browser-session.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern(providerSettings);

/** A page whose cookies hold these tokens, and nothing else. */
function pageWith({ accessToken, refreshToken }) {
  const browser = newCookieBrowser(postern);
  browser.keep([`postern_access=${accessToken}`]);
  if (refreshToken) browser.keep([`postern_refresh=${refreshToken}`]);
  return loginPage(postern, browser);
}

const refusalOf = async (page) => (await page.send(KEEP)).error?.reason;

describe('a browser session', () => {
  it('is a cookie that no script reads, and gives its tokens only as cookies', async () => {
    const browser = newCookieBrowser(postern);
    const page = loginPage(postern, browser);
    await browser.signIn(await newPerson(postern), { origin: postern.url });

    const [cookie] = (await page.send(KEEP)).headers.getSetCookie();
    const { data } = await page.send(CONTINUE, {}, { 'x-token-delivery': 'body' });

    expect(cookie).toMatch(/^postern_browser_[\w-]+=[\w-]+; Path=\/; HttpOnly; SameSite=Lax$/);
    expect(data.continueBrowserSession.refreshToken).toBeNull();
    expect(postern.logLines.join()).not.toContain(cookie.split(/[=;]/)[1]);
  });

  it.each(['http://localhost', 'https://orchard.example', 'null'])(
    'is out of reach of a page at %s',
    async (origin) => {
      const { at } = await newSignedInBrowser(postern);
      expect((await at().send(SIGN_OUT_OF_BROWSER, {}, { origin })).code).toBe('UNAUTHENTICATED');
      await at().stay();

      for (const operation of [WHO_IS_HERE, CONTINUE, KEEP]) {
        const { error } = await at().send(operation, {}, { origin });
        expect(error?.reason).toBe('ORIGIN_NOT_ALLOWED');
      }
    },
  );

  it('is neither kept nor ended without the CSRF token', async () => {
    const { at } = await newSignedInBrowser(postern);
    await at().stay();

    for (const operation of [KEEP, SIGN_OUT_OF_BROWSER]) {
      const { error } = await at().send(operation, {}, { 'x-csrf-token': '' });
      expect(error?.reason).toBe('CSRF');
    }
  });

  it('cannot be made of an access token', async () => {
    const person = await newPerson(postern);

    expect((await person.with({ origin: postern.url }).send(KEEP)).code).toBe('UNAUTHENTICATED');
    const { accessToken } = person;
    expect((await pageWith({ accessToken }).send(KEEP)).code).toBe('UNAUTHENTICATED');
  });

  it('cannot be made of the tokens that an application holds', async () => {
    const { person, first } = await newSignedInBrowser(postern);
    const browser = newCookieBrowser(postern);
    await browser.signIn(person, { origin: postern.url });
    const neverKept = await loginPage(postern, browser).handOver();

    for (const session of [first, neverKept, person]) {
      expect(await refusalOf(pageWith(session))).toBe('SIGN_IN_NOT_FRESH');
    }
  });

  it("cannot be made of a provider's answer to an application", async () => {
    const peer = await startOpenIdServer('OIDC');
    onTestFinished(() => peer.stop());
    await addProvider(postern, peer);
    const page = loginPage(postern, newCookieBrowser(postern));

    await page.get(EXCHANGE, {
      input: await visitProvider(postern.api, peer, vouchedFor(newEmail())),
    });

    expect(await refusalOf(page)).toBe('SIGN_IN_NOT_FRESH');
  });

  it('is made only within 15 minutes of the sign-in', async () => {
    const browser = newCookieBrowser(postern);
    const page = loginPage(postern, browser);
    await browser.signIn(await newPerson(postern), { origin: postern.url });

    postern.clock.advance(901);
    await page.get('mutation { refreshSession { expiresIn } }');

    expect(await refusalOf(page)).toBe('SIGN_IN_NOT_FRESH');
  });

  it('is kept by a second try, when the first answer was lost', async () => {
    const browser = newCookieBrowser(postern);
    const person = await newPerson(postern);
    await browser.signIn(person, { origin: postern.url });
    const cookies = browser.pairs();
    await loginPage(
      postern,
      newCookieBrowser(postern, () => cookies),
    ).get(KEEP);

    await loginPage(postern, browser).get(KEEP);

    expect(await loginPage(postern, browser).status()).toBe('READY');
    const ofPerson = 'select from browser_sessions where user_id = $1';
    expect(await postern.sql(ofPerson, [person.id])).toHaveLength(1);
  });
});
