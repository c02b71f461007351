import { expect, onTestFinished, test } from 'vitest';
import { startAuthJs } from '../../kit/peers/clients/auth-js.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { useBrowser } from './browser.js';
import { followGuide } from './guide.js';

const postern = usePostern();
const openBrowser = useBrowser();

/** Sets a shop up as the guide says, and presses its button in a new browser. */
async function enterNewShop(...options) {
  const shop = await startAuthJs();
  onTestFinished(shop.stop);

  const guide = await followGuide(postern, 'Auth.js', { origin: shop.origin, options });
  const sample = `data:text/javascript,${encodeURIComponent(guide.js)}`;
  shop.providers.push((await import(/* @vite-ignore */ sample)).postern);

  const tab = await openBrowser(shop.origin);
  await tab.press('Enter the shop');
  const session = async () => (await tab.page.request.get(`${shop.origin}/auth/session`)).json();
  return { shop, tab, session, logoutUrl: guide.text };
}

test('Auth.js signs in, out of its own session, and out of Postern', async () => {
  const { email } = await newPerson(postern, { displayName: 'Zoë 山田' });
  const { shop, tab, session, logoutUrl } = await enterNewShop();
  await tab.signIn(email);
  await tab.heading('Signed in to the shop');
  expect((await session()).user).toEqual({ name: 'Zoë 山田', email });

  await tab.press('Leave the shop');
  await tab.heading('Signed out of the shop');
  expect(await session()).toBe(null);
  await tab.press('Enter the shop');
  await tab.heading('Signed in to the shop');

  await tab.press('Leave the shop');
  await tab.heading('Signed out of the shop');
  await tab.page.goto(logoutUrl);
  await tab.press('Sign out of all applications');
  await tab.press('Enter the shop');
  await tab.field('Password').waitFor();
  expect(shop.errors).toEqual([]);
});

test('as a third party, Auth.js is told of a refusal, and gets in once it is allowed', async () => {
  const { email } = await newPerson(postern);
  const { shop, tab, session } = await enterNewShop('--third-party');
  await tab.signIn(email);
  await tab.heading('Shop wants to use your account');

  const answer = tab.page.waitForRequest(/\/auth\/callback\//);
  await tab.press('Cancel');
  expect(new URL((await answer).url()).searchParams.get('error')).toBe('access_denied');
  await tab.page.waitForURL(`${shop.origin}/?error=OAuthCallbackError`);
  expect(shop.errors).toMatchObject([{ type: 'OAuthCallbackError' }]);
  expect(await session()).toBe(null);

  await tab.press('Enter the shop');
  await tab.press('Allow');
  await tab.heading('Signed in to the shop');
  // Someone without a display name is known by `preferred_username`.
  expect((await session()).user).toEqual({ name: email, email });
});
