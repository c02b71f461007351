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
import { SET_HOME } from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { createClient } from '../../kit/client.js';
import { freePort } from '../../kit/free-port.js';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { usePostern } from '../../kit/postern.js';
import { patiently, root } from '../../kit/programs/processes.js';
import { driveTab } from '../../kit/screens/tab.js';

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
  vi.setConfig({ testTimeout: 300_000 });

  const postern = usePostern({ POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1' });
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

  /**
   * Signs a person of the kit in, in a browser of its own, with the organization that they have
   * active. An uncaught error on the page fails the test.
   */
  async function openAs({ email, claims, get }) {
    if (claims.org) await get(SET_HOME, { input: { organizationId: claims.org } });

    const { page, context, problems } = await openPage(browser, { baseURL: origin });
    context.setDefaultTimeout(60_000);
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });

    await page.goto('/');
    const tab = driveTab(page);
    await tab.signIn(email);
    await page.locator('.notes').waitFor();
    return tab;
  }

  return { postern, openAs, gateway: () => createClient(origin) };
}
