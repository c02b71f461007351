import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compileCache, launch, root, temporaryFolder } from '../../kit/programs/processes.js';

it('fails the schema check on a breaking change, and passes it on an addition', async () => {
  const file = join(temporaryFolder(), 'snapshot.graphql');
  const run = (...options) =>
    launch(process.execPath, ['scripts/schema-snapshot.ts', `--snapshot=${file}`, ...options], {
      cwd: root,
      env: compileCache,
    }).ended;

  expect(await run()).toMatchObject({ status: 0 });
  const today = readFileSync(file, 'utf8');

  writeFileSync(file, today.replace(/"""[^"]*"""\n {2}signOut: Done!/, ''));
  expect(await run('--check')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('npm run snapshot'),
  });

  writeFileSync(
    file,
    `${today.replace('  password: String!', '  password: String')}
    extend type User { nickname: String }
    extend enum ErrorCode { TEAPOT }`,
  );
  const { status, stderr } = await run('--check');
  expect(status).toBe(1);
  for (const name of ['password', 'nickname', 'TEAPOT']) {
    expect(stderr).toMatch(new RegExp(`^Breaks clients: .*${name}`, 'm'));
  }
});
