import { decodeJwt } from 'jose';
import { afterAll, beforeAll, expect, onTestFailed, onTestFinished, test } from 'vitest';
import { DISABLE } from '../../features/admin/operations.js';
import { newOrganization, SET_HOME, SET_ROLES } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { WAIT } from '../../kit/areas/webhooks.js';
import { freePort } from '../../kit/free-port.js';
import { startApache } from '../../kit/peers/clients/apache.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { useBrowser } from './browser.js';
import { followGuide } from './guide.js';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1,127.0.0.2' });
const openBrowser = useBrowser();
let acme, apache, wiki, tracker;

async function newSite(address, more = '') {
  const origin = `http://${address}:${await freePort()}`;
  const guide = await followGuide(postern, 'Apache', { origin, organizationId: acme.id });
  return { origin, clientId: guide.clientId, directives: `${guide.apache}\n${more}` };
}

// To a browser, these two addresses and Postern's `localhost` are three sites.
beforeAll(async () => {
  acme = await newOrganization(postern);
  wiki = await newSite('127.0.0.1');
  tracker = await newSite('127.0.0.2', 'OIDCResponseMode form_post');
  apache = await startApache([wiki, tracker]);
});
afterAll(() => apache?.stop());

/** Waits until the tab is at a page behind Apache, and gives the headers that reached it. */
async function headersAt({ page }, url) {
  await page.waitForURL(url);
  return JSON.parse(await page.locator('pre').textContent());
}

async function visit(tab, url) {
  await tab.page.goto(url, { waitUntil: 'commit' });
  return headersAt(tab, url);
}

async function signedInToWiki(person) {
  onTestFailed(async () => console.error(await apache.readLog()));
  const tab = await openBrowser(`${wiki.origin}/start?page=2`);
  await tab.signIn(person.email);
  return { tab, headers: await headersAt(tab, `${wiki.origin}/start?page=2`) };
}

/** Apache's answer to this browser's cookies, with no visit to Postern. 401 means no session. */
async function statusAt({ page }, { origin }, path = '/') {
  const headers = { accept: 'application/json' };
  return (await page.request.get(origin + path, { headers, maxRedirects: 0 })).status();
}

const losesSession = (tab, site) => expect.poll(() => statusAt(tab, site), WAIT).toBe(401);

test('one sign-in opens two sites with the claims, and signing out of one ends both', async () => {
  const dana = await acme.addMember(['admin'], await newPerson(postern, { displayName: 'Dana' }));
  const { tab, headers } = await signedInToWiki(dana);
  expect(headers).toMatchObject({
    oidc_claim_iss: postern.url,
    oidc_claim_aud: wiki.clientId,
    oidc_claim_sub: dana.id,
    oidc_claim_name: 'Dana',
    oidc_claim_preferred_username: dana.email,
    oidc_claim_email: dana.email,
    oidc_claim_email_verified: '1',
    oidc_claim_org: acme.id,
    oidc_claim_org_name: 'Acme',
    oidc_claim_roles: 'admin',
    oidc_claim_groups: `${acme.id},${acme.id}:admin`,
  });

  const requests = [];
  tab.page.on('request', (request) => {
    if (request.isNavigationRequest()) requests.push(`${request.method()} ${request.url()}`);
  });
  expect(await visit(tab, `${tracker.origin}/admin`)).toMatchObject({
    oidc_claim_aud: tracker.clientId,
    oidc_claim_sub: dana.id,
    oidc_claim_auth_time: headers.oidc_claim_auth_time,
  });
  expect(requests).toEqual([
    `GET ${tracker.origin}/admin`,
    expect.stringContaining(`GET ${postern.url}/oauth/authorize?`),
    `POST ${tracker.origin}/oidc/callback`,
    `GET ${tracker.origin}/admin`,
  ]);

  await tab.page.goto(`${wiki.origin}/oidc/callback?logout=`);
  expect(await headersAt(tab, `${wiki.origin}/signed-out`)).not.toHaveProperty('oidc_claim_sub');
  await losesSession(tab, tracker);

  await tab.page.goto(wiki.origin);
  await tab.field('Password').waitFor();
});

test('a role counts only in the right organization, and a refresh follows a change', async () => {
  const own = await newOrganization(postern, { name: 'Own' });
  const lee = await acme.addMember(['member'], own.owner);
  await lee.get(SET_HOME, { input: { organizationId: own.id } });

  // With less than the guide's 60 seconds left, Apache refreshes at every request.
  await postern.setPolicy({ accessTokenTtl: 50 });
  onTestFinished(() => postern.setPolicy({ accessTokenTtl: null }));

  const { tab, headers } = await signedInToWiki(lee);
  expect(headers).toMatchObject({ oidc_claim_org: acme.id, oidc_claim_roles: 'member' });
  expect(await statusAt(tab, wiki, '/admin')).toBe(403);

  await acme.get(acme.owner, SET_ROLES, { userId: lee.id, roleSlugs: ['admin'] });
  const promoted = await visit(tab, `${wiki.origin}/admin`);
  const [before, after] = [headers, promoted].map((one) => decodeJwt(one.oidc_access_token));
  expect(after).toMatchObject({ sid: before.sid, roles: ['admin'] });

  await acme.get(acme.owner, SET_ROLES, { userId: lee.id, roleSlugs: ['member'] });
  expect([await statusAt(tab, wiki, '/admin'), await statusAt(tab, wiki)]).toEqual([403, 200]);
});

test('the owner of another organization is kept out, even without the `organization` parameter', async () => {
  const { owner } = await newOrganization(postern);
  const tab = await openBrowser(wiki.origin);
  await tab.signIn(owner.email);
  await tab.heading('You cannot continue in this organization');

  const sent = await tab.page.request.get(`${wiki.origin}/admin`, { maxRedirects: 0 });
  const url = new URL(sent.headers().location);
  url.searchParams.delete('organization');
  const refusal = await tab.page.goto(url.href);
  expect([refusal.url(), refusal.status()]).toEqual([`${wiki.origin}/admin`, 403]);
});

test("the back channel ends one browser's session after a sign-out, and all for a disabled user", async () => {
  const kim = await acme.addMember();
  const [{ tab: laptop }, { tab: phone }] = [await signedInToWiki(kim), await signedInToWiki(kim)];
  await visit(phone, `${tracker.origin}/`);

  await laptop.page.goto(`${postern.url}/account`);
  await laptop.press('Sign out of all applications');
  await losesSession(laptop, wiki);
  expect([await statusAt(phone, wiki), await statusAt(phone, tracker)]).toEqual([200, 200]);

  await (await newSuperadmin(postern)).get(DISABLE, { input: { userId: kim.id } });
  await losesSession(phone, wiki);
  await losesSession(phone, tracker);

  // Apache ends the session before it answers, and a wrong `Require` would still refuse the post.
  const unsent = `select from ${postern.runtime.jobs.schema}.job where name = 'logout' and state < 'completed'`;
  await expect.poll(() => postern.sql(unsent), WAIT).toEqual([]);
  const types = (await postern.events(kim.id)).map(({ type }) => type);
  expect(types).not.toContain('grant.logout_failed');
});
