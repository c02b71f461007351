import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { freePort } from '../kit/free-port.js';
import { newInstallation } from '../kit/programs/command.js';
import { freshRepository } from '../kit/programs/fresh-repository.js';
import { npm, PATH, shell } from '../kit/programs/npm.js';
import {
  launch,
  patiently,
  postgresPid,
  processesMentioning,
  root,
  temporaryFolder,
} from '../kit/programs/processes.js';

const slowly = { timeout: 15 * 60_000 };

async function expectHostedPages(url) {
  for (const path of ['/login', '/account']) {
    const [, script] = /<script type="module" src="(.+?)"/.exec(
      await (await fetch(url + path)).text(),
    );
    expect((await fetch(url + script)).status).toBe(200);
  }
}

async function expectToServeWhenInstalled(source) {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{}');
  await npm(project, ['install', '--no-audit', '--prefer-offline', source]);

  const command = join(project, 'node_modules', '.bin', 'postern');
  const postern = await newInstallation({ PATH }, [command]);
  const server = await postern.serve();

  expect(await postern.api.get('{ __typename }')).toBe('Query');
  const page = await fetch(`${postern.url}/graphql`, { headers: { accept: 'text/html' } });
  expect([page.status, await page.text()]).toEqual([200, expect.stringMatching(/graphiql/i)]);
  await expectHostedPages(postern.url);
  expect((await postern.run(['keys'])).stdout).toContain((await postern.publishedKids())[0]);
  expect((await postern.run(['keys', 'revoke', 'unknown'])).status).toBe(1);

  server.signal('SIGTERM');
  expect((await server.ended).status).toBe(0);

  // Where the launcher handed over to another Node, this kills the launcher alone.
  (await postern.serve()).signal('SIGKILL');
  await expect.poll(() => processesMentioning(project), patiently).toEqual([]);
}

test('postern serve runs when installed from the tarball', slowly, async () => {
  const folder = temporaryFolder();
  await npm(root, ['pack', '--pack-destination', folder]);

  await expectToServeWhenInstalled(join(folder, readdirSync(folder)[0]));
});

test('postern serve runs when installed from a git URL', slowly, async () => {
  await expectToServeWhenInstalled(`git+${pathToFileURL(freshRepository())}`);
});

test('a fresh clone installs once, changes no file, and stops on a signal', slowly, async () => {
  const clone = freshRepository();
  const dataDir = join(clone, '.postern');

  const first = await npm(clone, ['run', '--silent', 'postern', '--', 'keys', 'list', '--json']);
  expect(first.stderr).toContain('Installing');
  expect(JSON.parse(first.stdout)).toHaveLength(2);
  expect(execFileSync('git', ['status', '--short'], { cwd: clone, encoding: 'utf8' })).toBe('');

  const waysOfStopping = [(run) => run.signalGroup('SIGINT'), (run) => run.signal('SIGTERM')];
  for (const stop of waysOfStopping) {
    const env = { ...shell, PORT: String(await freePort()) };
    const server = launch('npm', ['start'], { cwd: clone, env });
    await server.waitFor(/Postern is ready/);
    await expectHostedPages(`http://localhost:${env.PORT}`);
    stop(server);

    const { stdout, stderr } = await server.ended;
    expect(stdout).toContain('Postern has stopped');
    expect(stderr).not.toContain('Installing');
    expect(() => postgresPid(dataDir)).toThrow(/ENOENT/);
  }
});

test(
  'a clone without its development dependencies builds the pages, and stays without them',
  slowly,
  async () => {
    const clone = freshRepository();

    await npm(clone, ['ci', '--omit=dev', '--no-audit', '--prefer-offline']);

    expect(existsSync(join(clone, 'web/dist/manifest.json'))).toBe(true);
    expect(existsSync(join(clone, 'node_modules/vite'))).toBe(false);

    const env = { ...shell, PORT: String(await freePort()) };
    const server = launch('npm', ['start'], { cwd: clone, env });
    await server.waitFor(/Postern is ready/);
    await expectHostedPages(`http://localhost:${env.PORT}`);
    server.signal('SIGTERM');
    await server.ended;
  },
);
