import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { refreshed, store } from '../kit/areas/claims.js';
import { newPerson } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { temporaryFolder } from '../kit/programs/processes.js';
import { runCommand } from '../kit/programs/run-command.js';

const postern = usePostern();
const run = (...words) => runCommand(postern, ['claims', ...words]);

function fileOf(text) {
  const path = join(temporaryFolder(), 'claims.json');
  writeFileSync(path, text);
  return path;
}

it('sets, shows, previews and removes a template', async () => {
  const person = await newPerson(postern, { displayName: 'Dana' });
  const template = { name: '{{ untrusted.user.displayName }}' };

  const set = await run('set', fileOf(`\ufeff${JSON.stringify(template)}\r\n`));
  expect(set.stderr).toContain('name reads untrusted.user.displayName, which the user can write');
  expect(JSON.parse((await run('show')).stdout)).toEqual(template);

  const preview = await run('preview', person.email.toUpperCase());
  expect(JSON.parse(preview.stdout)).toEqual({ name: 'Dana' });
  expect(preview.stderr).toMatch(/take \d+ of 2650 bytes/);

  let session = person;
  await expect
    .poll(
      async () => {
        session = await refreshed(postern.api, session);
        return session.claims.name;
      },
      { interval: 250, timeout: 10_000 },
    )
    .toBe('Dana');

  await run('delete');
  expect(await run('show')).toMatchObject({ status: 0, stdout: '' });
});

it('says what is wrong with a file, a user or a draft', async () => {
  const person = await newPerson(postern);
  await store(postern, 'users', person, 'admin_metadata', { notes: 'x'.repeat(3000) });
  const draft = fileOf('{ "notes": "{{ user.adminMetadata.notes }}" }');

  for (const [words, message] of [
    [['set', fileOf('{ tier: 1 }')], 'is not JSON'],
    [['set', fileOf('{ "a": { "b": "{{ user.nope }}" } }')], 'template.a.b'],
    [['set', fileOf('{ "__proto__": { "sub": 1 } }')], 'template.__proto__'],
    [['preview', 'nobody@example.com'], 'No user has the address'],
    [
      ['preview', person.id, '--file', draft],
      'would be refused. Bytes of each claim: notes (3011)',
    ],
  ]) {
    expect(await run(...words)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
});
