import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connectPostern, startPostern } from '@postern/testing';
import { createVerifier } from '@postern/verify';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { launchPostern } from '../../kit/postern.js';
import { temporaryFolder } from '../../kit/programs/processes.js';

function configFile(text) {
  const path = join(temporaryFolder(), 'postern.yaml');
  writeFileSync(path, text);
  return path;
}

function claimsReader(postern) {
  const verifier = createVerifier(postern.verifierOptions);
  onTestFinished(verifier.close);
  return ({ accessToken }) => verifier.verify(accessToken);
}

describe('a throwaway server', () => {
  let postern;

  beforeAll(async () => {
    // Neither can be reached, so the server would not start if it took them.
    vi.stubEnv('DATABASE_URL', 'not a URL');
    vi.stubEnv('NODE_ENV', 'production');
    postern = await startPostern({ settings: { POSTERN_PERMISSIONS: 'orders.read' } }).finally(
      vi.unstubAllEnvs,
    );
  });
  afterAll(() => postern?.stop());

  test('signs users in with the organization, roles and features that were chosen', async () => {
    const claimsOf = claimsReader(postern);
    const dana = await postern.createUser({ organizationName: 'Acme', features: ['reports'] });
    const { organizationId } = dana;
    await postern.admin.api.createRole({
      organizationId,
      slug: 'clerk',
      name: 'Clerk',
      permissions: ['orders.read'],
    });
    const [sam, alone, admin] = await Promise.all([
      postern.createUser({ organizationId, roles: ['clerk'] }),
      postern.createUser(),
      postern.createUser({ roles: ['admin'] }),
    ]);

    expect(await claimsOf(dana)).toMatchObject({
      sub: dana.id,
      org: organizationId,
      roles: ['owner'],
      features: ['reports'],
    });
    expect(await claimsOf(sam)).toMatchObject({
      org: organizationId,
      scope: 'orders.read',
      features: ['reports'],
    });
    expect(await claimsOf(alone)).toMatchObject({ org: null, email_verified: true, mfa: false });
    expect(await claimsOf(admin)).toMatchObject({ org: admin.organizationId, roles: ['admin'] });
    expect(admin.organizationId).not.toBe(organizationId);
    await expect(postern.createUser({ roles: ['wizard'] })).rejects.toThrow(/role/i);
    await expect(postern.createUser({ role: 'admin' })).rejects.toThrow('no option "role"');
  });

  test('signs a user with a second factor in more often than they have recovery codes', async () => {
    const claimsOf = claimsReader(postern);
    const user = await postern.createUser({ mfa: true });
    const sessions = [user, ...(await Promise.all(Array.from({ length: 11 }, user.signIn)))];

    for (const session of sessions) expect(await claimsOf(session)).toMatchObject({ mfa: true });
  });

  test('keeps the sessions of its users apart in a simulated browser', async () => {
    const items = new Map();
    const localStorage = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, value) => items.set(key, value),
      removeItem: (key) => items.delete(key),
    };
    const globals = { document: {}, localStorage, addEventListener() {}, removeEventListener() {} };
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
    onTestFinished(() => vi.unstubAllGlobals());

    const users = [await postern.createUser(), await postern.createUser()];
    for (const { client, id } of users) {
      expect((await client.api.me()).id).toBe(id);
      client.close();
    }
  });

  test('shows the secret of an app that a later sign-in had to add', async () => {
    const user = await postern.createUser({ organizationName: 'Strict' });
    const { organizationId } = user;
    await postern.admin.api.updateOrganization({ organizationId, requireMfa: true });

    expect(await claimsReader(postern)(await user.signIn())).toMatchObject({ org: organizationId });
    expect(user.totpSecret).toMatch(/^[A-Z2-7]+$/);
  });

  test('has an inbox that gives each message once, and says what came instead', async () => {
    const { client, email } = await postern.createUser();
    await client.api.requestPasswordReset({ email });

    await expect.poll(() => postern.inbox.list(email), { timeout: 10_000 }).toHaveLength(1);
    await expect(postern.inbox.take(email, { subject: 'Welcome', timeout: 0 })).rejects.toThrow(
      /Unread: ".*password/,
    );
    expect((await postern.inbox.take(email, { subject: /password/ })).link).toContain(postern.url);
    await expect(postern.inbox.take(email, { timeout: 0 })).rejects.toThrow('Unread: none');
  });

  test('gives each browser context a signed-in session of its own, from another process too', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const user = await (await connectPostern(postern.env)).createUser({ displayName: 'Dana' });

    const tabs = [];
    for (const storageState of [await user.storageState(), await user.storageState()]) {
      const { page, problems } = await openPage(browser, { storageState });
      await page.goto(`${postern.url}/account`);
      await page.getByText(user.email).first().waitFor();
      tabs.push(problems);
    }

    expect(tabs).toEqual([[], []]);
    expect((await user.client.api.sessions()).nodes).toHaveLength(3);
  });

  test('runs commands, and reports one that fails', async () => {
    expect(await postern.run('admin-keys', 'list')).toContain('tests');
    await expect(postern.run('service-keys', 'revoke', 'nope')).rejects.toThrow(
      /No live service key/,
    );
  });
});

test('a configuration file applies, with no password and with required MFA', async () => {
  const config = configFile(`
version: 1
directories:
  shoppers:
    name: Shoppers
    applications:
      shop:
        name: Shop
        policy: { passwordRules: { minLength: 128 }, methods: [MAGIC_LINK], requireMfa: true, signUpMode: APPROVAL, botCheck: PROOF_OF_WORK, proofOfWorkRounds: 1 }
`);
  const postern = await startPostern({ config, application: 'shop' });
  onTestFinished(postern.stop);
  const claimsOf = claimsReader(postern);
  const user = await postern.createUser({ features: ['reports'] });
  const expected = { client_id: postern.applicationId, mfa: true, features: ['reports'] };

  expect(await claimsOf(user)).toMatchObject(expected);
  expect((await user.storageState()).cookies).not.toEqual([]);

  await postern.run('applications', 'update', postern.applicationId, '--set', 'methods=EMAIL_CODE');
  await expect
    .poll(async () => (await user.client.api.signInOptions().catch(() => ({}))).methods)
    .toEqual(['EMAIL_CODE']);
  expect(await claimsOf(await user.signIn())).toMatchObject(expected);
});

describe('a start that cannot work says why', () => {
  test.each(['DATABASE_URL', 'SMTP_URL', 'POSTERN_SECRET_KEY', 'HOST'])('with %s', async (name) => {
    await expect(startPostern({ settings: { [name]: 'real' } })).rejects.toThrow(
      `settings cannot have ${name}`,
    );
  });

  test('with a bad setting', async () => {
    await expect(startPostern({ settings: { POSTERN_ACCESS_TOKEN_TTL: 'soon' } })).rejects.toThrow(
      /POSTERN_ACCESS_TOKEN_TTL/,
    );
  });

  test('with a port that is taken, or a folder that is no checkout', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    onTestFinished(() => other.close());

    await expect(startPostern({ port: other.address().port })).rejects.toThrow(/is taken/);
    await expect(startPostern({ posternFolder: temporaryFolder() })).rejects.toThrow(
      /must be a checkout/,
    );
  });
});

test('connectPostern refuses any server but a throwaway one', async () => {
  const real = await launchPostern({ SMTP_URL: 'smtp://mail.invalid' });
  onTestFinished(real.close);
  const envFor = (url) => ({
    POSTERN_TESTING: JSON.stringify({ url, adminKey: 'postern_admin_x' }),
  });

  await expect(connectPostern({})).rejects.toThrow(/is not set/);
  await expect(connectPostern(envFor('https://id.invalid'))).rejects.toThrow(/on localhost/);
  await expect(
    connectPostern(envFor(`http://localhost:${new URL(real.url).port}`)),
  ).rejects.toThrow(/has no inbox/);
});
