import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { freePort } from '../../kit/free-port.js';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { newRenewingKey } from '../../kit/peers/verifier.js';
import { usePostern } from '../../kit/postern.js';
import { patiently, root } from '../../kit/programs/processes.js';
import { driveTab } from '../../kit/screens/tab.js';

const cwd = join(root, 'examples', 'next');
const NEXT = join(cwd, 'node_modules', 'next', 'dist', 'bin', 'next');
const QUIET = { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: '1' };

/**
 * A production build of examples/next, Postern and Chromium, for one test file. The build is served
 * twice: `near` shares Postern's cookies, and `far` is on another site.
 */
export function useNextApp() {
  vi.setConfig({ testTimeout: 300_000, hookTimeout: 600_000 });

  const postern = usePostern();
  const running = new AsyncDisposableStack();
  const origins = {};
  let browser;

  async function serve(host, settings) {
    const port = String(await freePort());
    const env = {
      ...QUIET,
      APP_URL: `http://${host}:${port}`,
      POSTERN_URL: postern.url,
      POSTERN_SERVICE_KEY: await newRenewingKey(postern),
      ...settings,
    };
    const stdio = ['ignore', 'ignore', 'inherit'];
    const command = [NEXT, 'start', '-H', '127.0.0.1', '-p', port];
    const app = spawn(process.execPath, command, { cwd, env, stdio });
    const ended = once(app, 'close');
    running.defer(() => app.kill('SIGKILL') && ended);

    await vi.waitFor(() => fetch(`http://127.0.0.1:${port}`), patiently);
    return env.APP_URL;
  }

  beforeAll(async () => {
    await promisify(execFile)(process.execPath, [NEXT, 'build'], { cwd, env: QUIET });
    origins.near = await serve('localhost');
    origins.far = await serve('127.0.0.1', { POSTERN_BROWSER_URL: '/api/postern/graphql' });

    const redirectUrls = Object.values(origins).map((origin) => `${origin}/api/postern/callback`);
    await postern.setPolicy({ origins: Object.values(origins), redirectUrls });

    browser = await launchBrowser();
    running.defer(() => browser.close());
  });
  afterAll(() => running.disposeAsync());

  /** Opens a browser of its own. An uncaught error, such as one of hydration, fails the test. */
  async function open(site = 'near', options = {}) {
    const { page, context, problems } = await openPage(browser, {
      baseURL: origins[site],
      ...options,
    });
    context.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    return driveTab(page);
  }

  return { postern, origins, open };
}
