import { expect, test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import { enrollTotp } from '../../../kit/areas/mfa.js';
import { newPkce } from '../../../kit/areas/oauth.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { appWith, arrivesAs } from './hosted.js';

const { postern, site, open, urlOf } = useScreens();

const withMenu = (props) => [...appWith(props), 'UserButton'];
const onOtherSite = (url) => url.replace('//localhost', '//127.0.0.1');

/** An application on another site than Postern and the default application. */
async function newWiki(more, make = newSiblingApplication) {
  const origin = onOtherSite(site.origin);
  const policy = { origins: [origin], redirectUrls: [`${origin}/`, 'wiki://signed-in'], ...more };
  const { id } = await make(postern, { name: 'Wiki', policy });

  const url = (props, mode = 'bearer') =>
    onOtherSite(urlOf(withMenu(props), { provider: { applicationId: id, mode } }));
  return { id, url };
}

async function signedInToNotes(person) {
  const tab = await open(withMenu());
  await tab.signIn(person.email);
  return { tab, claims: await arrivesAs(tab, person.email) };
}

/** Gives the list of every form that `/login` draws in this tab from now on. */
async function watchForForms({ page }) {
  const seen = [];
  await page.exposeFunction('sawForm', (text) => seen.push(text));
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const form = document.querySelector('.pn-login form');
      if (form) window.sawForm(form.textContent);
    }).observe(document, { subtree: true, childList: true });
  });
  return seen;
}

async function chooseFromMenu(tab, item) {
  await tab.page.locator('.pn-user-trigger').click();
  await tab.press(item);
}

test('one sign-in serves two sites, and each can be left, switched, or left with the other', async () => {
  const [dana, lee, wiki] = [await newPerson(postern), await newPerson(postern), await newWiki()];
  const { tab: notes, claims } = await signedInToNotes(dana);
  const tab = await notes.newTab('about:blank');
  const forms = await watchForForms(tab);

  await tab.page.goto(wiki.url());
  const { client_id, auth_time } = await arrivesAs(tab, dana.email);
  expect([client_id, auth_time]).toEqual([wiki.id, claims.auth_time]);
  await tab.page.goto(await tab.page.evaluate(() => window.postern.accountUrl()));
  await tab.page.getByRole('button', { name: 'Sign out of all applications' }).waitFor();
  await tab.check('Profile');
  expect(forms).toEqual([]);

  await tab.page.goto(wiki.url());
  await chooseFromMenu(tab, 'Sign out');
  await tab.check('You are signed out of Wiki');
  await tab.page.goto(`${postern.url}/account?applicationId=${wiki.id}`);
  await tab.heading('You are signed out of Wiki');
  await arrivesAs(notes, dana.email);

  await tab.page.goto(wiki.url());
  await tab.press(`Continue as ${dana.email}`);
  await arrivesAs(tab, dana.email);

  await tab.page.evaluate(() => void window.postern.redirectToSignIn({ prompt: 'login' }));
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await arrivesAs(tab, dana.email);
  await arrivesAs(notes, dana.email);

  await tab.page.evaluate(() => void window.postern.redirectToSignIn({ prompt: 'select_account' }));
  await tab.heading('Choose an account');
  await tab.press('Use another account');
  await tab.signIn(lee.email);
  await arrivesAs(tab, lee.email);
  await notes.page.reload();
  await notes.page.waitForFunction((id) => window.postern?.session?.userId === id, lee.id);

  await chooseFromMenu(tab, 'Sign out of all applications');
  await tab.heading('Sign in');
  await notes.page.reload();
  await notes.heading('Sign in');
});

test("the other application's policy asks for what it lacks, and says why", async () => {
  const dana = await newPerson(postern);
  const { tab } = await signedInToNotes(dana);
  const visit = async (...how) => tab.page.goto((await newWiki(...how)).url());

  await visit({}, newApplication);
  await tab.heading('Sign in');
  expect(await tab.field('Email').inputValue()).toBe('');

  await visit({ methods: ['EMAIL_CODE'] });
  await tab.sees('Wiki does not accept the way that you signed in');
  await tab.page.reload();
  await tab.sees('Wiki does not accept the way that you signed in');
  expect(await tab.field('Email').inputValue()).toBe(dana.email);

  await visit({ reuseBrowserSession: false });
  await tab.sees('Wiki has a sign-in of its own');
  await visit({ signUpMode: 'APPROVAL' });
  await tab.page.getByRole('heading', { name: /approv/i }).waitFor();
  await visit({ emailDomains: { allowed: ['orchard.example'] } });
  await tab.heading('Choose an account');
  expect(await tab.alert()).toMatch(/address/);

  const totp = await enrollTotp(postern, dana);
  await visit();
  await tab.heading('Two-step verification');
  await tab.page.reload();
  await tab.page.locator('[autocomplete=one-time-code]').fill(totp.nextCode());
  await tab.page.keyboard.press('Enter');
  await arrivesAs(tab, dana.email);
  await visit({ requireMfa: true });
  expect((await arrivesAs(tab, dana.email)).mfa).toBe(true);

  postern.clock.advance(61);
  await visit({ sessionMaxTtl: 60 });
  await tab.sees('Wiki needs a more recent sign-in');
});

test('tabs that arrive together all get in, and lost requests can be tried again', async () => {
  const [dana, wiki] = [await newPerson(postern), await newWiki()];
  const tab = await open(withMenu());
  const dropRequestFor = (operation) => {
    let isLost = false;
    return tab.page.route('**/graphql', (route) => {
      if (isLost || !route.request().postData().includes(operation)) return route.fallback();
      isLost = true;
      return route.abort();
    });
  };

  await dropRequestFor('keepBrowserSession');
  await tab.signIn(dana.email);
  await tab.press('Try again');
  await arrivesAs(tab, dana.email);

  await dropRequestFor('continueBrowserSession');
  await tab.page.goto(wiki.url());
  await tab.press(`Continue as ${dana.email}`);
  await arrivesAs(tab, dana.email);

  const url = (await newWiki()).url();
  const tabs = await Promise.all([tab.newTab(url), tab.newTab(url)]);
  for (const one of tabs) await one.heading('Notes');
});

test('a native app, another address and a loop all wait for the person', async () => {
  const [dana, wiki] = [await newPerson(postern), await newWiki()];
  const { tab } = await signedInToNotes(dana);

  await tab.page.goto(wiki.url({ loginHint: 'lee@example.com' }));
  await tab.heading('Sign in');

  const { codeChallenge } = newPkce();
  const query = { applicationId: wiki.id, redirectUrl: 'wiki://signed-in', codeChallenge };
  await tab.page.goto(`${postern.url}/login?${new URLSearchParams(query)}`);
  await tab.heading('Choose an account');

  // On another site, the cookies never reach Postern, so the application stays signed out.
  await tab.page.goto(wiki.url({}, 'cookie'));
  await tab.sees('Wiki keeps sending you back here');

  await tab.press('Sign out of all applications');
  await tab.heading('Sign in');
  const live = 'select id from sessions where user_id = $1 and revoked_at is null';
  expect(await postern.sql(live, [dana.id])).toEqual([{ id: dana.claims.sid }]);
});
