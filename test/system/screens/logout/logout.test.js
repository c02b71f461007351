import { afterAll, beforeAll, expect, it } from 'vitest';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { newBrowserSession } from '../../../kit/areas/provider/grants.js';
import { enterClient } from '../../../kit/areas/provider/logout.js';
import { launchBrowser, openPage } from '../../../kit/peers/browser.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { driveTab } from '../../../kit/screens/tab.js';

const SITE = 'http://wiki.test';

const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });
let chromium;

beforeAll(async () => {
  chromium = await launchBrowser();
});
afterAll(() => chromium?.close());

it('signs out by a form on another site, of one application and then of all', async () => {
  const person = await newPerson(postern);
  const browser = await newBrowserSession(postern, person);
  const client = await newClient(postern, { thirdParty: true });
  const grant = await enterClient(postern, person, client, { browser });
  const other = await enterClient(postern, person, await newClient(postern), { browser });

  const { page, context, problems } = await openPage(chromium);
  const tab = driveTab(page);
  const [name, value] = browser.cookie.split('=');
  await context.addCookies([{ name, value, domain: 'localhost', path: '/', sameSite: 'Lax' }]);

  const body = `<form method="post" action="${postern.url}/oauth/logout">
    <input type="hidden" name="id_token_hint" value="${grant.idToken}"><button>Log out</button></form>`;
  await page.route(`${SITE}/`, (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto(SITE);
  await tab.press('Log out');

  await tab.check('Sign out?');
  await page.reload();
  await tab.sees(person.email);
  await tab.press('Sign out of Wiki only');
  await tab.check('You are signed out of Wiki');
  expect([await grant.isLive(), await other.isLive()]).toEqual([false, true]);

  await tab.follow('Sign out of all applications');
  await tab.press('Sign out of all applications');
  await tab.check('You are signed out');
  expect([await other.isLive(), await context.cookies(), problems]).toEqual([false, [], []]);
}, 120_000);
