import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { exchange, newBrowser, newPkce } from '../../kit/areas/oauth.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import {
  CREATE_CONNECTION,
  connectionInput,
  newSsoOrganization,
  START_SSO,
  useSsoPostern,
} from '../../kit/areas/sso.js';
import { accessibilityProblems, launchBrowser, openPage, PHONE } from '../../kit/peers/browser.js';
import { startFrontend } from '../../kit/peers/oauth/frontend.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { logInToSimpleSaml, startSimpleSamlPhp } from '../../kit/peers/sso/simplesamlphp.js';

const postern = useSsoPostern();
const email = 'dana@acme.example';
const name = 'Acme <b>"login"</b>';
let browser, frontend, simpleSaml, acme;

beforeAll(async () => {
  const hosted = { SingleSignOnServiceBinding: ['urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST'] };

  [browser, frontend, simpleSaml] = await Promise.all([
    launchBrowser(),
    startFrontend(),
    startSimpleSamlPhp({ 'dana:secret': { mail: [email] } }, hosted),
  ]);
  await postern.setPolicy({ redirectUrls: [frontend.url] });

  acme = await newSsoOrganization(postern, simpleSaml, { domain: 'acme.example', name });
  await simpleSaml.trust(await (await fetch(acme.connection.metadataUrl)).text());
});
afterAll(() => Promise.all([browser?.close(), frontend?.stop(), simpleSaml?.stop()]));

async function newPage(options) {
  const { page, context, problems } = await openPage(browser, options);
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return page;
}

async function start(input = { email }) {
  const { codeChallenge, codeVerifier } = newPkce();
  const { url } = await postern.api.get(START_SSO, { input: { ...input, codeChallenge } });

  return { url, codeVerifier };
}

async function expectSignedIn(page, codeVerifier) {
  const { user } = await exchange(postern.api, { ...(await frontend.queryOf(page)), codeVerifier });
  expect(user.email).toBe(email);
}

test('the page posts a plain request to SimpleSAMLphp by itself', async () => {
  const page = await newPage();
  const { url, codeVerifier } = await start();
  const posting = page.waitForRequest((request) => request.method() === 'POST');

  await page.goto(url, { waitUntil: 'commit' });
  await logInToSimpleSaml(page, 'dana');
  await expectSignedIn(page, codeVerifier);

  const request = await posting;
  const xml = atob(new URLSearchParams(request.postData()).get('SAMLRequest'));
  expect(xml).toContain(`Destination="${request.url()}"`);
  expect(await request.headerValue('referer')).not.toContain('ticket');
});

test('the back button passes over the page', async () => {
  const page = await newPage();
  await page.goto(frontend.url);
  await page.goto((await start()).url, { waitUntil: 'commit' });
  await page.waitForSelector('[name=username]');

  await page.goBack();
  expect(page.url()).toBe(frontend.url);
});

test('with scripts off, a button posts it, and a reload says what to do', async () => {
  const page = await newPage({ javaScriptEnabled: false });
  await page.goto((await start()).url);
  expect(await page.textContent('main p')).toContain(name);

  await page.reload();
  expect(await page.textContent('h1')).toBe('Start signing in again');

  const { url, codeVerifier } = await start();
  await page.goto(url);
  await page.click('button');
  await logInToSimpleSaml(page, 'dana');
  await page.click('noscript button, noscript [type=submit]');
  await expectSignedIn(page, codeVerifier);
});

test('the provider may redirect to another site, and the page is usable while it waits', async () => {
  let isReady = false;
  const gateway = await listen((_, response) =>
    isReady
      ? response.writeHead(303, { location: frontend.url }).end()
      : response.writeHead(204).end(),
  );
  onTestFinished(gateway.stop);

  const metadata = simpleSaml.metadata.replaceAll(
    `Location="${simpleSaml.origin}`,
    `Location="${gateway.origin}`,
  );
  const { connectionId } = await newSsoOrganization(postern, { metadata });
  const page = await newPage({ viewport: PHONE });

  const answered = page.waitForResponse((response) => response.status() === 204);
  await page.goto((await start({ connectionId })).url, { waitUntil: 'commit' });
  await answered;
  expect(await accessibilityProblems(page)).toEqual([]);

  isReady = true;
  await page.evaluate(() => document.querySelector('button').click());
  await page.waitForURL(frontend.url);
});

test('a link cannot change the form, and a connection with no proven domain gets none', async () => {
  const query = `codeChallenge=${newPkce().codeChallenge}&action=x&RelayState=mine&SAMLRequest=mine`;
  const open = ({ id }) => newBrowser().open(`${postern.url}/sso/${id}/start?${query}`);

  const { text, headers } = await open(acme.connection);
  expect(text).toContain(`action="${simpleSaml.origin}/`);
  expect(text).not.toContain('"mine"');
  expect(headers.get('content-security-policy')).toMatch(/default-src 'none'.*ancestors 'none'/);
  expect(headers.get('cache-control')).toBe('no-store');

  const other = await newOrganization(postern);
  const { connection } = await other.get(
    other.owner,
    CREATE_CONNECTION,
    connectionInput(simpleSaml),
  );
  expect((await open(connection)).query).toMatchObject({ reason: 'DOMAIN_NOT_PROVEN' });
});

test('a page that was left open too long ends in one that says what to do', async () => {
  const page = await newPage({ javaScriptEnabled: false });
  await page.goto((await start()).url);
  postern.clock.advance(16 * 60);

  await page.click('button');
  await logInToSimpleSaml(page, 'dana');
  await page.click('noscript button, noscript [type=submit]');
  await page.getByText('Start signing in again').waitFor();
  expect(page.url()).toBe(acme.connection.callbackUrl);
});
