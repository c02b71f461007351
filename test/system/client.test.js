import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Fastify from 'fastify';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, plugInAuthenticator } from '../kit/peers/browser.js';
import { newPerson, PASSWORD } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { patiently, root } from '../kit/programs/processes.js';

const built = mkdtempSync(join(tmpdir(), 'postern-client-'));
const site = Fastify();
let origin;
let browser;

const postern = usePostern(async () => {
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const project = join(root, 'packages/client/tsconfig.build.json');
  execFileSync(process.execPath, [compiler, '--project', project, '--outDir', built]);

  const { resolve } = createRequire(join(root, 'packages/client/package.json'));
  const webauthn = join(resolve('@simplewebauthn/browser'), '../../esm');
  for (const [prefix, folder] of Object.entries({ client: built, webauthn })) {
    site.get(`/${prefix}/*`, ({ params }, reply) =>
      reply.type('text/javascript').send(readFileSync(join(folder, params['*']))),
    );
  }
  site.get('/', (_, reply) =>
    reply.type('text/html').send(`<!doctype html><script type="importmap">
      { "imports": { "@simplewebauthn/browser": "/webauthn/index.js" } }</script>`),
  );
  await site.listen({ host: '127.0.0.1', port: 0 });

  origin = `http://localhost:${site.server.address().port}`;
  return { POSTERN_ORIGINS: origin, POSTERN_REFRESH_GRACE: '0' };
});

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  await site.close();
  rmSync(built, { recursive: true, force: true });
});

/** A `localStorage` whose writes reach other tabs late, as they may on a busy machine. */
const LATE_STORAGE = `{
  unsent: new Map(),
  getItem(key) { return this.unsent.has(key) ? this.unsent.get(key) : localStorage.getItem(key); },
  removeItem(key) { this.setItem(key, null); },
  setItem(key, value) {
    this.unsent.set(key, value);
    setTimeout(() => {
      if (this.unsent.get(key) !== value) return;
      value === null ? localStorage.removeItem(key) : localStorage.setItem(key, value);
      this.unsent.delete(key);
    }, 200);
  },
}`;

/** A tab whose `client` is on another origin than Postern, and notes what it hears in `heard`. */
async function openTab(context, mode, isLate) {
  const page = await context.newPage();
  await page.goto(origin);
  await page.evaluate(
    `import('/client/index.js').then(({ createClient }) => {
       window.heard = [];
       window.client = createClient({
         ...${JSON.stringify({ url: `${postern.url}/graphql`, mode })},
         storage: ${isLate ? LATE_STORAGE : undefined},
         onStepUp: () => client.stepUpWithPasskey().then(() => true),
       });
       client.subscribe((session) => heard.push(session?.userId ?? null));
       return client.loadSession();
     })`,
  );
  return page;
}

async function newContext() {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  return context;
}

const signIn = (page, email) =>
  page.evaluate((input) => client.api.signInWithPassword(input), { email, password: PASSWORD });

describe.each([
  [undefined, false],
  [undefined, true],
  ['bearer', false],
  ['bearer', true],
])('with mode %s, and late storage %s', (mode, isLate) => {
  test('three tabs sign in together, rotate once at each expiry, and sign out together', async () => {
    const { id, email } = await newPerson(postern);
    const context = await newContext();
    const tabs = [];
    for (const _ of [1, 2, 3]) tabs.push(await openTab(context, mode, isLate));
    const heard = () => Promise.all(tabs.map((tab) => tab.evaluate('heard')));

    await signIn(tabs[0], email);
    await expect.poll(heard, patiently).toEqual(Array(3).fill([null, id]));

    const readable = await tabs[1].evaluate('document.cookie + JSON.stringify(localStorage)');
    expect(/eyJ[\w-]+\.eyJ|prt_[\w-]{60}/.test(readable)).toBe(mode === 'bearer');

    // Each tab has met the expired token before any of them hears so.
    for (const round of [1, 2, 3]) {
      postern.clock.advance(901);
      const refused = Promise.withResolvers();
      let waiting = tabs.length;
      await context.route('**/graphql', async (route) => {
        const response = await route.fetch();
        if (waiting > 0 && --waiting === 0) refused.resolve();
        await refused.promise;
        await route.fulfill({ response });
      });

      const users = await Promise.all(tabs.map((tab) => tab.evaluate('client.api.me()')));
      await context.unrouteAll({ behavior: 'wait' });

      expect(users).toMatchObject(Array(3).fill({ id }));
      const events = await postern.events(id);
      expect(events.filter(({ type }) => type === 'session.refreshed')).toHaveLength(round);
    }

    await tabs[2].evaluate('client.signOut()');
    await expect.poll(heard, patiently).toEqual(Array(3).fill([null, id, null]));
    expect(await tabs[0].evaluate('client.api.me()')).toBeNull();
  });
});

test('a passkey is registered, signs in, answers MFA and steps up', async () => {
  const { id, email } = await newPerson(postern);
  const context = await newContext();
  const page = await openTab(context);
  const authenticator = await plugInAuthenticator(page);
  const codeOf = (call) => page.evaluate(`${call}.catch((error) => error.code)`);

  await signIn(page, email);
  expect(await page.evaluate('client.registerPasskey({ label: "Laptop" })')).toMatchObject({
    factor: { kind: 'PASSKEY', label: 'Laptop' },
  });
  expect(await codeOf('client.registerPasskey()')).toBe('CONFLICT');

  await page.evaluate('client.signOut().then(() => client.signInWithPasskey())');
  expect(await page.evaluate('client.session')).toMatchObject({ userId: id, mfa: true });

  await page.evaluate('client.signOut()');
  const { mfaToken } = await signIn(page, email);
  await page.evaluate((input) => client.verifyMfaWithPasskey(input), { mfaToken });

  postern.clock.advance(301);
  expect(await page.evaluate('client.api.enrollTotp()')).toHaveProperty('secret');

  await authenticator.forgetPasskeys();
  expect(await codeOf('client.signInWithPasskey()')).toBe('CANCELLED');
});
