import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../kit/free-port.js';
import { launchBrowser, openPage } from '../../kit/peers/browser.js';
import { newEmail, PASSWORD } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';
import { shell } from '../../kit/programs/npm.js';
import { launch, root, temporaryFolder } from '../../kit/programs/processes.js';
import { driveTab } from '../../kit/screens/tab.js';

const slowly = { timeout: 10 * 60_000 };
const env = { ...shell, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** The blocks of code in the README's section, with free ports in place of the usual ones. */
function readBlocks(appPort, posternPort) {
  const [section] = /^## Add it to a React app$.*?^## /ms.exec(
    readFileSync(join(root, 'README.md'), 'utf8'),
  );
  const moved = section.replaceAll(':5173', `:${appPort}`).replaceAll(':4000', `:${posternPort}`);
  return [...moved.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);
}

async function run(cwd, script) {
  const ended = await launch('bash', ['-e', '-c', script], { cwd, env }).ended;
  expect(ended.status, ended.stdout + ended.stderr).toBe(0);
  return ended.stdout;
}

test('the README leads from nothing to an app with sign-in and organizations', slowly, async () => {
  const [appPort, PORT] = [await freePort(), String(await freePort())];
  const [start, install, source] = readBlocks(appPort, PORT);

  const settings = [...start.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value]);
  const postern = await launchPostern({ ...Object.fromEntries(settings), PORT });
  onTestFinished(postern.close);

  // All that the commands need of the clone is its packages.
  const folder = temporaryFolder();
  const [clone, app] = [join(folder, 'postern'), join(folder, 'my-app')];
  mkdirSync(clone);
  symlinkSync(join(root, 'packages'), join(clone, 'packages'));
  await run(clone, install);
  writeFileSync(join(app, 'src/App.jsx'), source);

  const vite = launch('npm', ['run', 'dev', '--', '--port', appPort], { cwd: app, env });
  await vite.waitFor(/ready in/);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, context, problems } = await openPage(browser);
  context.setDefaultTimeout(60_000);
  const tab = driveTab(page);
  const [email, colleague] = [newEmail(), newEmail()];

  await page.goto(`http://localhost:${appPort}`);
  await tab.press('Create an account');
  await tab.submit({ Email: email, Password: PASSWORD }, 'Create account');
  await tab.heading('Check your inbox');

  const mailTab = await tab.newTab((await postern.mail.take(email)).link);
  await mailTab.press('Verify address');
  await mailTab.sees('is verified');

  await tab.press('Back to sign in');
  await tab.signIn(email);
  await tab.press('Choose an organization');
  await tab.press('Create organization');
  await tab.submit({ Name: 'Northwind' }, 'Create organization');
  await tab.press('Organization: Northwind');
  await tab.press('Manage organization');
  await tab.press('Invitations');
  await tab.press('Invite');
  await tab.submit({ Email: colleague }, 'Send invitation');
  await tab.row(colleague).waitFor();

  expect((await postern.mail.take(colleague)).text).toContain('Northwind');
  expect(problems).toEqual([]);
  await run(app, 'npm run build');
});
