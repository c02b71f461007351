import { afterAll, expect, test } from 'vitest';
import { startTurnstile } from '../../kit/peers/turnstile.js';
import { newEmail, PASSWORD } from '../../kit/people.js';
import { useScreens } from '../../kit/screens/screens.js';

let turnstile;
const { postern, open, usePolicy } = useScreens(async () => {
  turnstile = await startTurnstile();
  return turnstile.settings;
});
afterAll(() => turnstile.stop());

/** Stands in for Turnstile's script. Its widget asks for a click, and then gives `token`. */
const widgetScript = (token) => `window.turnstile = {
  render(container, options) {
    const button = container.appendChild(document.createElement('button'));
    button.textContent = 'I am a person at ' + options.sitekey;
    button.onclick = () => options.callback('${token}');
    options['before-interactive-callback']();
    return 'widget';
  },
  remove() {},
};`;

test('<SignUp> does a proof of work of the default size by itself', async () => {
  await usePolicy({ botCheck: 'PROOF_OF_WORK' });
  const email = newEmail();

  const tab = await open(['SignUp']);
  await tab.submit({ Email: email, Password: PASSWORD }, 'Create account');
  await tab.heading('Check your inbox');
  expect(await postern.mail.all(email)).toHaveLength(1);
});

test('a blocked Turnstile is explained, and the next try goes through its widget', async () => {
  await usePolicy({ botCheck: 'TURNSTILE' });
  const email = newEmail();
  const tab = await open(['SignUp']);

  let isBlocked = true;
  await tab.page.route('https://challenges.cloudflare.com/**', (route) =>
    isBlocked
      ? route.abort()
      : route.fulfill({ contentType: 'text/javascript', body: widgetScript(turnstile.newToken()) }),
  );
  await tab.submit({ Email: email, Password: PASSWORD }, 'Create account');
  expect(await tab.alert()).toMatch(/bot check did not run/);

  isBlocked = false;
  await tab.press('Create account');
  await tab.page.getByText('I am a person at turnstile-site').waitFor();
  await tab.page.keyboard.press('Tab');
  await tab.page.keyboard.press('Enter');
  await tab.heading('Check your inbox');

  expect(await tab.page.getByText('I am a person').count()).toBe(0);
  expect(await postern.mail.all(email)).toHaveLength(1);
});

test('<SignUp> says why an address cannot be used', async () => {
  await usePolicy({ emailDomains: { blockDisposable: true } });

  const tab = await open(['SignUp']);
  await tab.submit({ Email: 'someone@mailinator.com', Password: PASSWORD }, 'Create account');
  expect(await tab.alert()).toMatch(/Throwaway addresses cannot be used/);
});
