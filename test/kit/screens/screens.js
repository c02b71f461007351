import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { SET_HOME } from '../areas/organizations.js';
import { asOperator } from '../areas/superadmin.js';
import { launchBrowser, openPage } from '../peers/browser.js';
import { PASSWORD } from '../people.js';
import { usePostern } from '../postern.js';
import { servePage } from './serve-page.js';
import { driveTab } from './tab.js';

/**
 * Postern, Chromium and a page that draws components of @postern/react, for one test file.
 *
 * What to draw is a list of nodes. A node is a text, a component's name, or `[name, props,
 * ...children]`: `open([['SignedOut', {}, 'SignIn'], ['SignedIn', {}, 'UserButton']])`.
 */
export function useScreens(settings = {}) {
  vi.setConfig({ testTimeout: 300_000 });

  const postern = usePostern(settings);
  const site = {};
  let browser;

  beforeAll(async () => {
    Object.assign(site, await servePage());
    await postern.setPolicy({ origins: [site.origin], redirectUrls: [`${site.origin}/`] });
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    site.close?.();
  });

  /** The URL of the page with these nodes. `provider` has more props for `<PosternProvider>`. */
  function urlOf(tree, { path = '/', provider } = {}) {
    const url = new URL(path, site.origin);
    const draw = { tree, provider: { url: `${postern.url}/graphql`, ...provider } };
    url.searchParams.set('draw', JSON.stringify(draw));
    return url.href;
  }

  /**
   * A tab in a browser of its own. Other options are Playwright's, such as `locale`. An uncaught
   * error or a warning of React's fails the test.
   */
  async function open(tree, { path, provider, ...options } = {}) {
    const { page, context, problems } = await openPage(browser, options);
    context.setDefaultTimeout(60_000);
    page.on('console', (message) => {
      const isExpected = /^(Failed to load|Access to fetch|Postern did not)/.test(message.text());
      if (message.type() === 'error' && !isExpected) problems.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });

    await page.goto(urlOf(tree, { path, provider }));
    return driveTab(page);
  }

  /** Like `open`, signed in as a person of the kit, in the organization that they have active. */
  async function openAs({ email, claims, get }, tree, options) {
    if (claims.org) await get(SET_HOME, { input: { organizationId: claims.org } });

    const tab = await open(tree, options);
    await tab.page.waitForFunction(() => window.postern);
    const input = { email, password: PASSWORD };
    await tab.page.evaluate((input) => window.postern.api.signInWithPassword(input), input);
    return tab;
  }

  /** Changes the policy for one test. */
  async function usePolicy(changes) {
    const { policy } = (await asOperator(postern)).application;
    await postern.setPolicy(changes);
    onTestFinished(() => postern.setPolicy(policy));
  }

  return { postern, site, urlOf, open, openAs, usePolicy };
}
