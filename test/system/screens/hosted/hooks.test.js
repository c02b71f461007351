import { expect, onTestFinished, test } from 'vitest';
import { allow, refuse, useHooks } from '../../../kit/areas/hooks.js';
import { addProvider, providerSettings, vouchedFor } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { startSite } from '../authorization/site.js';
import { appWith, arrivesAs } from './hosted.js';

const { postern, open } = useScreens(providerSettings);
const addHook = useHooks(postern);

const MESSAGE = 'We open in <b>March</b> & not before.';

test("/login shows a hook's message as text, after a provider and after a password", async () => {
  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google);
  const { email } = await newPerson(postern);
  await addHook('BEFORE_USER_CREATED', refuse(MESSAGE));
  const hook = await addHook('BEFORE_SIGN_IN', refuse('Your invoice is overdue.'));
  const tab = await open(appWith());

  google.person = vouchedFor(newEmail());
  await tab.press('Continue with Google');
  await tab.sees(MESSAGE);

  await tab.signIn(email);
  await tab.sees('Your invoice is overdue.');
  hook.decide = () => [500];
  await tab.signIn(email);
  await tab.sees('could not check your request');
  hook.decide = allow();
  await tab.signIn(email);
  await arrivesAs(tab, email);
});

test("an invitation's page shows the message, and the invitation stays open", async () => {
  const { link } = await (await newOrganization(postern)).invite();
  const hook = await addHook('BEFORE_USER_CREATED', refuse(MESSAGE));
  const tab = await open([]);

  async function accept() {
    await tab.page.goto(link);
    await tab.page.locator('[type=password]').fill(PASSWORD);
    await tab.page.keyboard.press('Enter');
  }
  await accept();
  await tab.sees(MESSAGE);

  hook.decide = allow();
  await accept();
  await tab.heading('You have joined Acme');
});

test('a refusal of one OAuth client is shown, with a way back to the client', async () => {
  const site = await startSite(postern);
  const { email } = await newPerson(postern);
  await addHook('BEFORE_SIGN_IN', ({ data }) => ({ allow: !data.client, message: MESSAGE }));
  const tab = await open([]);

  await site.visit(tab);
  await tab.signIn(email);
  await tab.sees(MESSAGE);
  await tab.page.getByRole('button', { name: /return to Wiki/ }).click();
  await tab.heading('access_denied');
  expect(site.tokens).toBeUndefined();
});

test('a session that gets no token is kept, and its holder can still leave it', async () => {
  const [{ email }, other] = [await newPerson(postern), await newPerson(postern)];
  const tab = await open([]);
  await tab.page.goto(`${postern.url}/account`);
  await tab.signIn(email);
  await tab.heading('Profile');

  await addHook('BEFORE_TOKEN', ({ data }) => ({
    allow: data.user.id === other.id,
    message: MESSAGE,
  }));
  // As when a server that renders pages has set the cookies.
  await tab.page.evaluate(() => localStorage.clear());
  await tab.page.goto(`${postern.url}/login?prompt=login`);
  await tab.sees(MESSAGE);

  await tab.press('Sign out');
  await tab.signIn(other.email);
  await tab.heading('Profile');
});
