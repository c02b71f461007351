import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  compileCache,
  launch,
  processesMentioning,
  root,
  temporaryFolder,
} from '../../kit/programs/processes.js';

function launchDemo(folder, env = {}, flags = []) {
  const options = { cwd: root, env: { TMPDIR: folder, ...compileCache, ...env } };
  const parameters = ['--conditions=postern-source', ...flags, 'examples/federation/demo.ts'];
  return launch(process.execPath, parameters, options);
}

const leftIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('postern'));

test("the demo queries both subgraphs, ignores the shell's settings and leaves nothing", async () => {
  const folder = temporaryFolder();
  const demo = launchDemo(folder, { DATABASE_URL: 'not a URL', NODE_ENV: 'production' });
  const { status, stdout, stderr } = await demo.ended;

  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(
    '{"me":{"email":"dana@example.com","posts":[{"text":"Hello, supergraph"}]}}',
  );
  expect(stdout).toMatch(/was revoked.*UNAUTHENTICATED/);
  expect(leftIn(folder)).toEqual([]);
  expect(processesMentioning(folder)).toEqual([]);
});

test('Ctrl-C during the demo leaves nothing either', async () => {
  const folder = temporaryFolder();
  const demo = launchDemo(folder, {}, ['--import=./test/system/demo/hold-demo.js']);
  await demo.waitFor(/2\. Sign up/);
  expect(leftIn(folder)).toHaveLength(1);

  demo.signalGroup('SIGINT');

  expect((await demo.ended).stderr).toContain('Interrupted.');
  expect(leftIn(folder)).toEqual([]);
  expect(processesMentioning(folder)).toEqual([]);
});
