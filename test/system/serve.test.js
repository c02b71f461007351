import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { decodeProtectedHeader } from 'jose';
import { expect, test } from 'vitest';
import { ME, newEmail, PASSWORD, SIGN_IN, SIGN_UP, signIn, VERIFY_EMAIL } from '../kit/people.js';
import { newInstallation } from '../kit/programs/command.js';
import {
  killProcessesMentioning,
  patiently,
  postgresPid,
  processesMentioning,
} from '../kit/programs/processes.js';

/** Signs up the way a newcomer does, with the link that the console shows. */
async function signUpAndIn({ api }, server) {
  const email = newEmail();
  await api.get(SIGN_UP, { input: { email, password: PASSWORD } });

  const [, token] = await server.waitFor(/[?&]token=([\w.-]+)\s/);
  await api.get(VERIFY_EMAIL, { input: { token } });
  return signIn(api, email);
}

test('a first start needs no settings, and its data and keys outlive every way of stopping', async () => {
  const postern = await newInstallation();
  let server = await postern.serve();
  for (const path of ['/graphql', '/.well-known/jwks.json', '/inbox']) {
    await server.waitFor(new RegExp(postern.url + path));
  }
  expect(server.stdout + server.stderr).not.toMatch(/warn|error/i);

  const person = await signUpAndIn(postern, server);
  const kids = await postern.publishedKids();

  const waysOfStopping = [
    () => server.signal('SIGTERM'),
    () => server.signal('SIGKILL'),
    () => {
      server.signal('SIGSTOP');
      killProcessesMentioning(postern.dataDir);
      server.signal('SIGKILL');
    },
  ];
  for (const stop of waysOfStopping) {
    stop();
    await server.ended;
    server = await postern.serve();

    expect(await postern.publishedKids()).toEqual(kids);
    expect(await person.get(ME)).toMatchObject({ email: person.email });
  }
});

test('Ctrl-C answers the request under way, waits for no idle connection, and leaves nothing', async () => {
  const postern = await newInstallation();
  const server = await postern.serve();
  const person = await signUpAndIn(postern, server);

  const unused = connect(postern.port, '127.0.0.1').resume();
  await once(unused, 'connect');
  const slow = request(`${postern.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(slow, 'continue');

  server.signalGroup('SIGINT');
  await once(unused, 'close');
  server.signalGroup('SIGINT');

  const input = { email: person.email, password: PASSWORD };
  const [response] = await once(
    slow.end(JSON.stringify({ query: SIGN_IN, variables: { input } })),
    'response',
  );
  expect((await json(response)).data.signInWithPassword.__typename).toBe('SignedIn');

  expect(await server.ended).toMatchObject({ status: 0, stderr: '' });
  expect(() => postgresPid(postern.dataDir)).toThrow(/ENOENT/);
  await expect.poll(() => processesMentioning(postern.dataDir), patiently).toEqual([]);
});

test('commands work beside a running server, which follows a rotation and a revocation', async () => {
  const postern = await newInstallation();
  const server = await postern.serve();
  const person = await signUpAndIn(postern, server);
  const [first, second] = await postern.publishedKids();

  async function keys(...parameters) {
    const { status, stdout } = await postern.run(['keys', ...parameters, '--json']);
    expect(status).toBe(0);
    expect(stdout).not.toMatch(/jwk|private/i);
    return Object.fromEntries(JSON.parse(stdout).map((key) => [key.kid, key.state]));
  }

  expect(await keys('rotate')).toEqual({ [first]: 'current', [second]: 'next' });
  expect(await keys('rotate', '--force')).toMatchObject({
    [first]: 'retired',
    [second]: 'current',
  });
  await expect.poll(async () => (await postern.publishedKids())[0], patiently).toBe(second);

  const later = await signIn(postern.api, person.email);
  expect(decodeProtectedHeader(later.accessToken).kid).toBe(second);
  expect(await person.get(ME)).toMatchObject({ id: person.id });

  expect(await keys('revoke', first)).toMatchObject({ [first]: 'revoked' });
  await expect.poll(postern.publishedKids, patiently).not.toContain(first);
  expect((await person.send(ME)).code).toMatch(/^(UNAUTHENTICATED|TOKEN_EXPIRED)$/);
  expect(await later.get(ME)).toMatchObject({ id: person.id });
});

test('commands work with no server, and leave none', async () => {
  const postern = await newInstallation();

  expect(await postern.run(['migrate'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('up to date'),
    stderr: '',
  });
  expect((await postern.run(['keys', 'list'])).stdout).toMatch(/^KID .*\n\w+ +RS256 +current /);
  expect(await postern.run(['keys', 'revoke', 'unknown'])).toMatchObject({
    status: 1,
    stderr: 'postern: No signing key has the id "unknown".\n',
  });
  expect(() => postgresPid(postern.dataDir)).toThrow(/ENOENT/);
});

test('in production, set up by .env under the environment, every line is JSON', async () => {
  const postern = await newInstallation();
  const settings = [
    'NODE_ENV=production',
    'PORT=1',
    'POSTERN_SECRET_KEY="a secret key that is only for tests"',
    'POSTERN_PUBLIC_URL=https://auth.example.com',
    'POSTERN_ORIGINS=https://app.example.org',
    'SMTP_URL=smtp://127.0.0.1:1',
  ];
  writeFileSync(join(postern.folder, '.env'), settings.join('\n'));

  const server = await postern.serve();
  expect((await fetch(`${postern.url}/readyz`)).status).toBe(200);
  expect((await fetch(`${postern.url}/inbox`)).status).toBe(404);
  server.signal('SIGTERM');

  const { stdout, stderr } = await server.ended;
  const lines = (stdout + stderr)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ graphql: 'https://auth.example.com/graphql' }),
      expect.objectContaining({ msg: expect.stringMatching(/^Cookies will not work from/) }),
    ]),
  );
  expect(stdout).not.toContain('/readyz');
});
