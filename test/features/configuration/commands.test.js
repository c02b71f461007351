import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { usePostern } from '../../kit/postern.js';
import { root, temporaryFolder } from '../../kit/programs/processes.js';
import { runCommand } from '../../kit/programs/run-command.js';
import { ref } from './kit.js';

const postern = usePostern();

const runOn =
  (server) =>
  (...parameters) =>
    runCommand(server, parameters, { SHOP_NAME: 'The Shop' });
const run = runOn(postern);

function fileOf(application) {
  const path = join(temporaryFolder(), 'postern.yaml');
  writeFileSync(
    path,
    `version: 1\ndirectories:\n  shop:\n    applications:\n      shop: ${application}`,
  );
  return path;
}

describe('on a server with nothing else', () => {
  const run = runOn(usePostern());

  it('prints the difference, says by its exit code that there is one, and then prints the ids', async () => {
    const path = fileOf(`{name: "${ref('SHOP_NAME')}"}`);

    expect(await run('apply', path, '--dry-run')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\+ application shop\n {4}name: "The Shop"\n\n2 to create/),
    });
    expect((await run('apply', path, '--check')).status).toBe(2);

    const { stdout } = await run('apply', path);
    const { ids } = JSON.parse((await run('apply', path, '--json')).stdout);
    expect(stdout).toContain(`application shop  ${ids.applications.shop}`);
    expect(await run('apply', path, '--check')).toMatchObject({
      status: 0,
      stdout: 'No changes.\n',
    });
    expect((await run('apply', fileOf('{}'), '--check')).stdout).toContain(
      'name: "The Shop" -> "shop"',
    );
  });
});

it('fails with the file and the line of a problem', async () => {
  const path = fileOf('{active: maybe}');

  expect(await run('apply', path)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`\n${path}:5:14: `),
  });
  expect((await run('apply', `${path}.gone`)).stderr).toContain('there is no such file');
});

it('applies its own export from standard input', async () => {
  const applying = promisify(execFile)(
    process.execPath,
    [join(root, 'bin/postern.js'), 'apply', '-', '--check'],
    {
      env: postern.env,
      cwd: temporaryFolder(),
    },
  );
  applying.child.stdin.end((await run('config', 'export')).stdout);

  expect((await applying).stdout).toContain('No changes.');
});

it('reads variables as it reads settings, with the same warnings', async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, '.env'), 'FIRST=cut#short\nUNUSED=also#cut\n');
  const path = fileOf(`{name: "${ref('FIRST')} ${ref('SECOND')}"}`);

  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    [join(root, 'bin/postern.js'), 'apply', path, '--dry-run'],
    { env: { ...postern.env, SECOND: '"quoted"' }, cwd },
  );
  expect(stdout).toContain('"cut quoted"');
  expect(stderr).toContain('warning: FIRST (.env line 1) is cut short at a #');
  expect(stderr).not.toContain('UNUSED');
});

it('keeps keys out of the JSON of other commands', async () => {
  const outputs = [
    await run('directories', 'list', '--json'),
    await run('clients', 'create', 'Job', '--grant-type', 'client_credentials', '--json'),
    await run('resources', 'create', 'https://api.example', '--json'),
  ];

  for (const { stdout } of outputs) {
    expect(stdout).toContain('"version"');
    expect(stdout).not.toContain('configKey');
  }
});

it('prints the schema, with descriptions', async () => {
  const { stdout } = await run('config', 'schema');

  expect(JSON.parse(stdout).required).toEqual(['version', 'directories']);
  expect(stdout).toContain('Whether everyone needs a second factor.');
});

it('creates an application again with a warning, and only once with a key', async () => {
  const create = (...more) => run('applications', 'create', 'Wiki', ...more);
  const [first, second] = [await create(), await create()];
  expect(first.stderr).not.toContain('warning');
  expect(second.stderr).toMatch(/warning: .*--key/);
  expect(second.stdout).not.toBe(first.stdout);

  const keyed = await create('--key', 'handbook');
  expect(await create('--key', 'handbook')).toMatchObject({ status: 0, stdout: keyed.stdout });
  expect((await create('--key', 'wiki')).stdout).toBe(first.stdout);
  expect((await create('--key', 'Not a key')).status).toBe(1);
});
