import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { runCommand } from '../../kit/programs/run-command.js';

const COMMAND = fileURLToPath(new URL('../../../bin/postern.js', import.meta.url));

/** Runs `postern users …` against a test server's database. */
export const users = (postern, ...args) => runCommand(postern, ['users', ...args]);

/** The same in a process of its own. The promise has the `child` on it. */
export function usersProcess(postern, ...args) {
  const child = spawn(process.execPath, [COMMAND, 'users', ...args], {
    cwd: tmpdir(),
    env: postern.env,
  });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);

  return Object.assign(
    ended.then(([stdout, stderr, [status]]) => ({ stdout, stderr, status })),
    { child },
  );
}
