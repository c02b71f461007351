import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { exchange, newPkce } from '../kit/areas/oauth.js';
import { newSsoOrganization, START_SSO, useSsoPostern } from '../kit/areas/sso.js';
import { launchBrowser, openPage } from '../kit/peers/browser.js';
import { startFrontend } from '../kit/peers/oauth/frontend.js';
import { startOidcProvider } from '../kit/peers/oauth/oidc-provider.js';
import { logInToSimpleSaml, startSimpleSamlPhp } from '../kit/peers/sso/simplesamlphp.js';
import { ME, sessionOf } from '../kit/people.js';

const postern = useSsoPostern();
let browser, frontend, oidc, simpleSaml, acme;

beforeAll(async () => {
  [browser, frontend, oidc, simpleSaml] = await Promise.all([
    launchBrowser(),
    startFrontend(),
    startOidcProvider(),
    startSimpleSamlPhp({
      'dana:secret': { mail: ['Dana@acme.example'], givenName: ['Dana'], sn: ['Müller'] },
      'guest:secret': { mail: ['guest@elsewhere.example'] },
    }),
  ]);
  await postern.setPolicy({ redirectUrls: [frontend.url] });

  acme = await newSsoOrganization(postern, simpleSaml, { domain: 'acme.example' });
  await simpleSaml.trust(await (await fetch(acme.connection.metadataUrl)).text());
});
afterAll(() => Promise.all([browser?.close(), frontend?.stop(), oidc?.stop(), simpleSaml?.stop()]));

async function begin(email, earlier) {
  const { page, context } = earlier ?? (await openPage(browser));
  if (!earlier) onTestFinished(() => context.close());

  const { codeChallenge, codeVerifier } = newPkce();
  const { url } = await postern.api.get(START_SSO, {
    input: { email, codeChallenge, redirectUrl: frontend.url },
  });
  await page.goto(url, { waitUntil: 'commit' });

  async function finish() {
    const query = await frontend.queryOf(page);
    return sessionOf(postern.api, await exchange(postern.api, { ...query, codeVerifier }));
  }

  return { page, finish };
}

test('a person signs in through SimpleSAMLphp twice, and its assertion works once', async () => {
  const first = await begin('dana@acme.example');
  const posting = first.page.waitForRequest(acme.connection.callbackUrl);
  await logInToSimpleSaml(first.page, 'dana');

  const session = await first.finish();
  expect(await session.get(ME)).toMatchObject({
    email: 'dana@acme.example',
    displayName: 'Dana Müller',
  });
  expect(session.claims).toMatchObject({ org: acme.id, roles: ['member'] });

  const body = new URLSearchParams((await posting).postData());
  expect(body.get('SAMLResponse')).toBeTruthy();
  const replay = await fetch(acme.connection.callbackUrl, {
    method: 'POST',
    body,
    redirect: 'manual',
  });
  expect(replay.status).toBe(400);

  expect((await (await begin(session.email, first)).finish()).id).toBe(session.id);
});

test("SimpleSAMLphp's word for another domain is refused", async () => {
  const { page } = await begin('dana@acme.example');
  await logInToSimpleSaml(page, 'guest');

  expect(await frontend.queryOf(page)).toEqual({ error: 'FORBIDDEN', reason: 'DOMAIN_NOT_PROVEN' });
});

test('a person signs in through oidc-provider', async () => {
  const globex = await newSsoOrganization(postern, oidc);
  oidc.register(globex.connection.callbackUrl);
  const email = `sam@${globex.domain}`;

  const { page, finish } = await begin(email);
  await page.fill('[name=email]', email);
  await page.click('button');

  expect(await finish()).toMatchObject({ email, claims: { org: globex.id, roles: ['member'] } });
});
