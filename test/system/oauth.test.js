import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  addProvider,
  exchange,
  newPkce,
  providerSettings,
  START_OAUTH,
  vouchedFor,
} from '../kit/areas/oauth.js';
import { accessibilityProblems, launchBrowser, openPage } from '../kit/peers/browser.js';
import { startFrontend } from '../kit/peers/oauth/frontend.js';
import { startOidcProvider } from '../kit/peers/oauth/oidc-provider.js';
import { startOpenIdServer } from '../kit/peers/oauth/openid-server.js';
import { ME, newEmail, sessionOf } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern(providerSettings);
let browser, frontend, oidc, apple;

beforeAll(async () => {
  [browser, frontend, oidc, apple] = await Promise.all([
    launchBrowser(),
    startFrontend(),
    startOidcProvider(),
    startOpenIdServer('APPLE'),
  ]);
  oidc.register(`${postern.url}/oauth/oidc/callback`);

  await postern.setPolicy({ redirectUrls: [frontend.url] });
  for (const peer of [oidc, apple]) await addProvider(postern, peer);
});
afterAll(() => Promise.all([browser?.close(), frontend?.stop(), oidc?.stop(), apple?.stop()]));

async function newPage() {
  const { page, context, problems } = await openPage(browser);
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return page;
}

async function begin(page, provider) {
  const { codeChallenge, codeVerifier } = newPkce();
  const { url } = await postern.api.get(START_OAUTH, { input: { provider, codeChallenge } });

  await page.goto(url);
  return codeVerifier;
}

test('a person signs in through oidc-provider, and comes back by a plain link', async () => {
  const page = await newPage();
  const email = newEmail();
  const codeVerifier = await begin(page, 'oidc');

  await page.fill('[name=email]', email);
  await page.click('button');
  const signedIn = await exchange(postern.api, { ...(await frontend.queryOf(page)), codeVerifier });
  expect(await sessionOf(postern.api, signedIn).get(ME)).toMatchObject({
    email,
    emailVerified: true,
    displayName: 'Dana Example',
  });

  const again = newPkce();
  await page.goto(`${postern.url}/oauth/oidc/start?codeChallenge=${again.codeChallenge}`);
  const { user } = await exchange(postern.api, { ...(await frontend.queryOf(page)), ...again });
  expect(user.id).toBe(signedIn.user.id);
});

test("Apple's cross-site POST finishes in the browser that began it, and in no other", async () => {
  const [page, stranger] = [await newPage(), await newPage()];
  apple.person = vouchedFor(newEmail());

  await begin(page, 'apple');
  await stranger.goto(page.url());
  await stranger.click('button');
  expect(await frontend.queryOf(stranger)).toEqual({
    error: 'INVALID_TOKEN',
    reason: 'BROWSER_MISMATCH',
  });

  const codeVerifier = await begin(page, 'apple');
  await page.click('button');
  const { user } = await exchange(postern.api, { ...(await frontend.queryOf(page)), codeVerifier });
  expect(user.email).toBe(apple.person.claims.email);
});

test('a callback with no flow shows a page that says what to do', async () => {
  const page = await newPage();
  await page.goto(`${postern.url}/oauth/oidc/callback?state=old&code=old`);

  expect(await page.textContent('h1')).toBe('Start signing in again');
  expect(await accessibilityProblems(page)).toEqual([]);
});
