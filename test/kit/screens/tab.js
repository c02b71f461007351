import { expect } from 'vitest';
import { accessibilityProblems, PHONE, plugInAuthenticator } from '../peers/browser.js';
import { PASSWORD } from '../people.js';

const DESKTOP = { width: 1280, height: 720 };

/** What a person does in a tab. Controls are found by their accessible names. */
export function driveTab(page) {
  // A modal dialog hides the rest, and the last one to open is on top.
  const front = () => page.locator('body, dialog[open]').last();
  const named = (role, name, within = front()) => within.getByRole(role, { name, exact: true });

  const tab = {
    page,
    field: (label) => front().getByLabel(label, { exact: true }),
    row: (hasText) => page.getByRole('listitem').filter({ hasText }),
    press: (name, within) => named('button', name, within).click(),
    follow: (name) => named('link', name).click(),
    tick: (name) => front().getByRole('checkbox', { name }).click(),
    heading: (name) => named('heading', name, page).waitFor(),
    focusIsOn: (heading) => named('heading', heading, page).and(page.locator(':focus')).waitFor(),
    sees: (text) => page.getByText(text).first().waitFor(),
    alert: () => front().getByRole('alert').textContent(),
    dialogsClosed: () => page.locator('dialog').first().waitFor({ state: 'detached' }),

    async submit(fields, button) {
      await named('button', button).waitFor();
      for (const [label, value] of Object.entries(fields)) await tab.field(label).fill(value);
      await tab.press(button);
    },

    signIn: (Email, Password = PASSWORD) => tab.submit({ Email, Password }, 'Sign in'),

    /**
     * The calls of props whose value is `'record'`, once there are at least this many. A screen may
     * show an outcome a moment before it reports it.
     */
    async calls(least = 1) {
      await page.waitForFunction((least) => window.calls.length >= least, least);
      return page.evaluate(() => window.calls);
    },

    /** What a page sees when its tab comes back to the front. */
    refocus: () => page.evaluate(() => window.dispatchEvent(new Event('visibilitychange'))),

    /** Lets the next request for this operation reach Postern, and loses its answer. */
    async loseAnswerTo(operation) {
      let isLost = false;
      await page.route('**/graphql', async (route) => {
        if (isLost || !route.request().postData()?.includes(`${operation}(`))
          return route.fallback();
        isLost = true;
        await route.fetch();
        await route.abort();
      });
    },

    async newTab(path) {
      const other = await page.context().newPage();
      await other.goto(path ?? page.url());
      return driveTab(other);
    },

    plugInAuthenticator: () => plugInAuthenticator(page),

    /** Waits for the screen with this heading, and runs axe on it: wide and light, narrow and dark. */
    async check(heading) {
      await tab.heading(heading);
      await page.getByRole('progressbar').first().waitFor({ state: 'detached' });

      // The tab's own size comes last, so that it is left as it was.
      const isPhone = page.viewportSize().width === PHONE.width;
      for (const viewport of isPhone ? [DESKTOP, PHONE] : [PHONE, DESKTOP]) {
        await page.setViewportSize(viewport);
        await tab.heading(heading);
        const problems = await accessibilityProblems(page, [viewport === PHONE ? 'dark' : 'light']);
        expect(problems, `${heading} at ${viewport.width}`).toEqual([]);
      }
    },
  };
  return tab;
}
