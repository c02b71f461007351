import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { newApplication } from '../kit/areas/applications.js';
import { newPerson } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { runCommand } from '../kit/programs/run-command.js';

const postern = usePostern();
const folder = mkdtempSync(join(tmpdir(), 'postern-texts-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...words) => runCommand(postern, words);
const json = async (...words) => JSON.parse((await run(...words)).stdout);

function fileOf(text, name = 'texts.json') {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

it('adds a language from an edited export, lists it and removes it', async () => {
  const inApplication = ['--application', (await newApplication(postern)).id];
  const all = await json('texts', 'export', 'nl', ...inApplication);
  expect(all['common.cancel']).toBe('Cancel');

  const edited = fileOf(`\ufeff${JSON.stringify({ ...all, 'common.cancel': 'Annuleren' })}`);
  const { status, stderr } = await run('texts', 'import', 'nl', edited, ...inApplication);
  expect(status, stderr).toBe(0);
  expect(stderr).toContain(`shown in English: ${Object.keys(all).length - 1}.`);

  expect(await json('texts', 'export', 'nl', '--own', ...inApplication)).toEqual({
    'common.cancel': 'Annuleren',
  });
  const missing = await json('texts', 'export', 'nl', '--missing', ...inApplication);
  expect(Object.keys(all).filter((id) => !(id in missing))).toEqual(['common.cancel']);
  expect((await run('texts', 'list', ...inApplication)).stdout).toMatch(/^nl +1 +\d+ +0$/m);
  expect((await run('texts')).stdout).not.toMatch(/^nl/m);

  await run('texts', 'remove', 'nl', ...inApplication);
  expect((await run('texts', 'list', ...inApplication)).stdout).not.toMatch(/^nl/m);
});

it.each([
  ['{"common.cancle": "x"}', /texts\.common\.cancle: .* Did you mean common\.cancel\?/],
  ['{"common.cancel": "x",}', /texts\.json is not JSON\./],
  [Buffer.from('{"common.cancel": "Schließen"}', 'latin1'), /texts\.json is not UTF-8 text/],
  ['["x"]', /Must be a JSON object from id to text/],
  ['{"common.cancel": "\\u0000"}', /without control characters/],
])('refuses the file %s', async (text, message) => {
  const { status, stderr } = await run('texts', 'import', 'de', fileOf(text));

  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});

it.each(['ndjson', 'csv'])("carries a user's locale through an export as %s", async (format) => {
  const { email, get } = await newPerson(postern);
  await get('mutation { updateProfile(input: { locale: "fr-CA" }) { user { id } } }');
  const { id, directoryId } = await newApplication(postern);
  const exported = await run('users', 'export', '--format', format);
  // The same server cannot hold an id twice.
  const renewed = exported.stdout.replace(/[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}/g, () =>
    randomUUID(),
  );
  const file = fileOf(renewed, `users.${format}`);

  await run('users', 'import', '--from', 'postern', file, '--application', id);

  const sql = 'select locale from users where email = $1 and directory_id = $2';
  expect(await postern.sql(sql, [email, directoryId])).toEqual([{ locale: 'fr-CA' }]);
});

it("imports a table's locales, and warns of one that is no language tag", async () => {
  const table = 'email,locale\nde@locales.example,de_DE\nnone@locales.example,German\n';
  const { stdout, stderr } = await run('users', 'import', '--from', 'csv', fileOf(table, 'a.csv'));

  expect(stdout + stderr).toContain('a locale that is no language tag was left out');
  expect(
    await postern.sql(
      "select locale from users where email like '%@locales.example' order by email",
    ),
  ).toEqual([{ locale: 'de-DE' }, { locale: null }]);
});
