import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../kit/free-port.js';
import { launchBrowser, openPage } from '../kit/peers/browser.js';
import { PASSWORD } from '../kit/people.js';
import { freshRepository } from '../kit/programs/fresh-repository.js';
import { npm, shell } from '../kit/programs/npm.js';
import {
  launch,
  patiently,
  processesMentioning,
  temporaryFolder,
} from '../kit/programs/processes.js';
import { driveTab } from '../kit/screens/tab.js';

const slowly = { timeout: 15 * 60_000 };

const runExample = (cwd, ...options) =>
  launch('npm', ['run', 'example', '--', ...options.map(String)], { cwd, env: shell });

test('one command takes a fresh clone to a note, and keeps the account', slowly, async () => {
  const clone = freshRepository();
  const [port, posternPort] = [await freePort(), await freePort()];
  const email = 'dana@example.com';

  async function start() {
    const example = runExample(clone, '--port', port, '--postern-port', posternPort);
    await expect
      .poll(() => example.hasEnded || example.stdout.includes('Starting'), slowly)
      .toBe(true);
    await example.waitFor(/The example is ready/);
    return example;
  }

  const first = await start();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, context, problems } = await openPage(browser);
  context.setDefaultTimeout(120_000);
  const tab = driveTab(page);

  await page.goto(`http://localhost:${port}`);
  await tab.press('Create an account');
  await tab.submit({ Email: email, Password: PASSWORD }, 'Create account');
  const [link] = await first.waitFor(/http:\S+verify-email\?token=[\w-]+/);

  const [inbox] = await Promise.all([
    context.waitForEvent('page'),
    tab.follow('Development inbox'),
  ]);
  await inbox.locator(`a[href="${link}"]`).first().click();
  await driveTab(inbox).press('Verify address');
  await driveTab(inbox).sees('is verified');

  await tab.press('Back to sign in');
  await tab.signIn(email);
  await tab.press('Choose an organization');
  await tab.press('Create organization');
  await tab.submit({ Name: 'Northwind' }, 'Create organization');
  await tab.submit({ 'New note': 'It works' }, 'Add');
  await tab.row('It works').waitFor();
  expect(problems).toEqual([]);
  await Promise.all([inbox.close(), page.goto('about:blank')]);

  // A command names the example's Postern, at its default port, and not the root's.
  const secret = join(temporaryFolder(), 'secret.txt');
  writeFileSync(secret, 'a client secret');
  const github = [
    'providers',
    'set',
    'github',
    '--client-id',
    'ID',
    '--client-secret-file',
    secret,
  ];
  const { stdout } = await npm(join(clone, 'examples', 'web'), ['run', 'postern', '--', ...github]);
  expect(stdout).toContain('http://localhost:4100/oauth/github/callback');

  first.signalGroup('SIGINT');
  expect((await first.ended).stdout).toContain('Postern has stopped');
  expect(execFileSync('git', ['status', '--short'], { cwd: clone, encoding: 'utf8' })).toBe('');

  const second = await start();
  await page.goto(`http://localhost:${port}`);
  await tab.heading('Notes of Northwind');

  second.signal('SIGTERM');
  expect((await second.ended).stderr).not.toContain('Installing');
  await expect.poll(() => processesMentioning(clone), patiently).toEqual([]);
});
