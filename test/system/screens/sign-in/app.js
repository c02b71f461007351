/** The form as most applications draw it: it is removed the moment a session opens. */
export function appWith(component = 'SignIn', props = {}) {
  return [
    ['SignedOut', {}, [component, { onSignedIn: 'record', ...props }]],
    ['SignedIn', {}, ['h1', {}, 'Home']],
  ];
}

export const APP = appWith();

/** Runs a method of `client.api` in the tab. */
export function callApi({ page }, name, input) {
  return page.evaluate(([name, input]) => window.postern.api[name](input), [name, input]);
}

export async function signOut(tab) {
  await tab.page.evaluate(() => window.postern.signOut());
  await tab.heading('Sign in');
}

/** The ids of the users for whom `onSignedIn` has been called, once there are at least this many. */
export async function reported(tab, least = 1) {
  return (await tab.calls(least)).map(([, session]) => session.userId);
}

export function everythingStored({ page }) {
  return page.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }]));
}

export async function isRemembered(postern, { page }) {
  const id = await page.evaluate(() => window.postern.session.id);
  return (await postern.sql('select remember_me from sessions where id = $1', [id]))[0].remember_me;
}
