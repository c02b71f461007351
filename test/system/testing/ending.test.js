import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostern } from '@postern/testing';
import { expect, test } from 'vitest';
import {
  launch,
  patiently,
  processesMentioning,
  root,
  temporaryFolder,
} from '../../kit/programs/processes.js';

/** Runs a user's script, whose temporary files go to a folder that must end up empty. */
function runScript(script) {
  const folder = temporaryFolder();
  const source = `import { startPostern } from '@postern/testing'; ${script}`;
  const flags = ['--conditions=postern-source', '--input-type=module', '--eval', source];
  const env = { TMPDIR: folder, POSTERN_POSTGRES_BIN: process.env.POSTERN_POSTGRES_BIN };

  const leftOver = () => [...readdirSync(folder), ...processesMentioning(folder)];
  return {
    running: launch(process.execPath, flags, { cwd: root, env }),
    leftOver,
    expectNothingLeft: () => expect.poll(leftOver, patiently).toEqual([]),
  };
}

test('a run that forgets stop() ends, and leaves nothing', async () => {
  const { running, expectNothingLeft } = runScript(
    `console.log(await (await startPostern()).run('--version'));`,
  );

  expect(await running.ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d/),
    stderr: '',
  });
  await expectNothingLeft();
});

test('a run that is killed while its file is applied leaves nothing', async () => {
  const config = join(temporaryFolder(), 'postern.yaml');
  writeFileSync(config, 'version: 1\ndirectories: {}\n');
  const { running, leftOver, expectNothingLeft } = runScript(
    `await startPostern(${JSON.stringify({ config })});`,
  );

  await expect.poll(() => JSON.stringify(leftOver()), patiently).toMatch(/postgres -D/);
  running.signalGroup('SIGKILL');
  await expectNothingLeft();
});

test('a start that times out says what it was doing', async () => {
  const giveUp = new AbortController();
  const starting = startPostern({ signal: giveUp.signal });
  setTimeout(() => giveUp.abort(new DOMException('Late', 'TimeoutError')), 200);

  await expect(starting).rejects.toThrow(/^The start of Postern timed out while/);
});
