import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../kit/programs/processes.js';

/** Runs the check on imports given as pairs of importer and imported file. */
function check(...imports) {
  const modules = imports.map(([source, resolved]) => ({ source, dependencies: [{ resolved }] }));
  const script = join(root, 'scripts/checks/folder-cycles.ts');

  return spawnSync(process.execPath, [script], {
    input: JSON.stringify({ modules }),
    encoding: 'utf8',
  });
}

test('a cycle of folders fails and names its imports, though no file is in a cycle', () => {
  const { status, stderr } = check(
    ['src/core/access/roles.ts', 'src/core/events/catalog/roles.ts'],
    ['src/core/events/record.ts', 'src/core/users/deep/user.ts'],
    ['src/core/users/find.ts', 'src/core/access/permissions.ts'],
  );

  expect(status).toBe(1);
  expect(stderr.match(/ imports /g)).toHaveLength(3);
  expect(stderr).toContain('src/core/users/find.ts imports src/core/access/permissions.ts');
});

test('a subfolder may sit between two files of its parent', () => {
  const { status, stderr } = check(
    ['src/sign-in/sign-in.ts', 'src/sign-in/steps/first.ts'],
    ['src/sign-in/sign-in.ts', 'src/sign-in/step.ts'],
    ['src/sign-in/steps/first.ts', 'src/sign-in/step.ts'],
  );

  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
