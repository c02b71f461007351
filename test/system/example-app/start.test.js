import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../kit/free-port.js';
import { shell } from '../../kit/programs/npm.js';
import { launch, root } from '../../kit/programs/processes.js';

const runExample = (cwd, ...options) =>
  launch('npm', ['run', 'example', '--', ...options.map(String)], { cwd, env: shell });

test('a port that is taken or is no number is named, with the option that changes it', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => other.close());
  await once(other, 'listening');
  const { port } = other.address();

  expect(
    await runExample(root, '--port', await freePort(), '--postern-port', port).ended,
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`Port ${port} is not free.* --postern-port`),
  });
  expect((await runExample(root, '--port', 'high').ended).stderr).toContain(
    '--port must be a number',
  );
});
