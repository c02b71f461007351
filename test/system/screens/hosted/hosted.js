import { expect } from 'vitest';

/** An application with no screens of its own. */
export const appWith = (props = {}) => [
  ['SignedOut', {}, ['RedirectToSignIn', props]],
  ['SignedIn', {}, ['h1', {}, 'Notes']],
];

/** Waits until the tab is back in the application, and gives the claims of its session. */
export async function arrivesAs({ page, heading }, email) {
  await heading('Notes');
  const { me, token } = await page.evaluate(async () => ({
    me: await window.postern.api.me(),
    token: await window.postern.getAccessToken(),
  }));

  expect(me.email).toBe(email);
  expect(page.url()).not.toMatch(/code=|state=/);
  return JSON.parse(Buffer.from(token.split('.')[1], 'base64url'));
}

/** Whichever way the person came in, it must have left a browser session. */
export async function signOutOfApp({ page, heading }) {
  const names = (await page.context().cookies()).map(({ name }) => name);
  expect(names).toContainEqual(expect.stringMatching(/^postern_browser_/));

  await page.evaluate(() => void window.postern.signOut());
  await heading('Sign in');
}
