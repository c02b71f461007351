import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

// The headless shell has the same engine, and saves a third of the time by drawing no toolbar.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

export const PHONE = { width: 320, height: 640 };

export function findOnPath(names) {
  const found = process.env.PATH.split(delimiter)
    .flatMap((directory) => names.map((name) => join(directory, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error(`These tests need one of ${names.join(', ')} on PATH.`);
  return found;
}

/** Starts the Chromium on PATH. Close it in `afterAll`. */
export function launchBrowser() {
  return chromium.launch({ executablePath: findOnPath(NAMES), args: FLAGS });
}

/**
 * Opens a page with cookies and storage of its own; `options` are Playwright's context options.
 * `problems` collects uncaught errors, CSP violations, and requests to anywhere but this machine,
 * which are never sent.
 */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const problems = [];

  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });
  await context.route(isOutside, (route) => {
    problems.push(`Outside request: ${route.request().url()}`);
    return route.abort();
  });

  return { page, context, problems };
}

function isOutside({ protocol, hostname }) {
  return protocol.startsWith('http') && !/^((.+\.)?localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
}

/** What axe-core finds in light and in dark, and any sideways scrolling. Needs JavaScript on. */
export async function accessibilityProblems(page, colorSchemes = ['dark', 'light']) {
  const problems = [];
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);

  for (const colorScheme of colorSchemes) {
    await page.emulateMedia({ colorScheme });
    // Every rule runs. Only the long report of what passed is left out.
    const violations = await page.evaluate(
      async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
    );
    problems.push(...violations.map(({ id, nodes }) => `${colorScheme}: ${id}: ${nodes[0].html}`));
  }

  if (await page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth)) {
    problems.push('The page scrolls sideways.');
  }

  return problems;
}

export const BUILT_IN_AUTHENTICATOR = {
  transport: 'internal',
  hasResidentKey: true,
  hasUserVerification: true,
  isUserVerified: true,
};

/** Gives a page a virtual authenticator, by default one like a laptop's own. */
export async function plugInAuthenticator(page, options = BUILT_IN_AUTHENTICATOR) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  const { authenticatorId } = await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: { protocol: 'ctap2', ...options },
  });
  return { forgetPasskeys: () => devTools.send('WebAuthn.clearCredentials', { authenticatorId }) };
}
