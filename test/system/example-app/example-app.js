import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { APPLICATION_NAME, policyFor } from '../../../examples/web/backend/policy.ts';
import { startSupergraph } from '../../../examples/web/backend/supergraph.ts';
import { updateApplication } from '../../../src/features/admin/applications/update-application.ts';
import { createServiceKey } from '../../../src/features/revocations/service-keys.ts';
import { providerSettings } from '../../kit/areas/oauth.js';
import { SET_HOME } from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { freePort } from '../../kit/free-port.js';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { usePostern } from '../../kit/postern.js';
import { patiently, root } from '../../kit/programs/processes.js';
import { driveTab } from './tab.js';

const cwd = join(root, 'examples', 'web');
const VITE = join(cwd, 'node_modules', 'vite', 'bin', 'vite.js');

/** Builds the app as for production, and serves it in front of the gateway. */
async function serveApp(running, port, gatewayUrl) {
  const outDir = await mkdtemp(join(tmpdir(), 'postern-example-'));
  running.defer(() => rm(outDir, { recursive: true }));

  const env = { GATEWAY_ORIGIN: new URL(gatewayUrl).origin };
  await promisify(execFile)(process.execPath, [VITE, 'build', '--outDir', outDir], { cwd, env });

  const where = ['--outDir', outDir, '--host', '127.0.0.1', '--port', port, '--strictPort'];
  const stdio = ['ignore', 'ignore', 'inherit'];
  const vite = spawn(process.execPath, [VITE, 'preview', ...where], { cwd, env, stdio });
  const ended = once(vite, 'close');
  running.defer(() => vite.kill() && ended);

  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}`), patiently);
}

/** The app, the gateway, the notes subgraph, Postern and Chromium, for one test file. */
export function useExampleApp() {
  // A journey runs axe many times.
  vi.setConfig({ testTimeout: 300_000 });

  const postern = usePostern({ ...providerSettings, POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1' });
  const running = new AsyncDisposableStack();
  let origin, browser;

  beforeAll(async () => {
    const port = await freePort();
    origin = `http://localhost:${port}`;

    const operator = await asOperator(postern);
    const application = { name: APPLICATION_NAME, policy: policyFor(origin) };
    await updateApplication(operator, { applicationId: operator.application.id, ...application });

    const serviceKey = await createServiceKey(operator, { name: 'notes' });
    const supergraph = await startSupergraph(postern.url, serviceKey);
    running.defer(supergraph.stop);
    await serveApp(running, port, supergraph.url);

    browser = await launchBrowser();
    running.defer(() => browser.close());
  });
  afterAll(() => running.disposeAsync());

  /** A tab in a browser of its own. An uncaught error on its page fails the test. */
  async function open(path = '/', options = {}) {
    const { page, context, problems } = await openPage(browser, { baseURL: origin, ...options });
    context.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });

    await page.goto(path);
    return driveTab(page);
  }

  /** Signs a person of the kit in, with the organization that they have active. */
  async function openAs({ email, claims, get }, path, options) {
    if (claims.org) await get(SET_HOME, { input: { organizationId: claims.org } });

    const tab = await open(path, options);
    await tab.signIn(email);
    await tab.page.locator('#content').waitFor();
    return tab;
  }

  /** Changes the policy for one test. */
  async function usePolicy(changes) {
    const { policy } = (await asOperator(postern)).application;
    await postern.setPolicy(changes);
    onTestFinished(() => postern.setPolicy(policy));
  }

  return { postern, open, openAs, usePolicy };
}
