import { expect, test } from 'vitest';
import { newApplication } from '../kit/areas/applications.js';
import { DELETE_ORGANIZATION, newOrganization } from '../kit/areas/organizations.js';
import { usePostern } from '../kit/postern.js';
import { runCommand } from '../kit/programs/run-command.js';

const postern = usePostern();

async function list(...options) {
  const { status, stdout, stderr } = await runCommand(postern, [
    'organizations',
    'list',
    ...options,
  ]);
  expect(status, stderr).toBe(0);
  return stdout;
}

test("`organizations list` gives the ids of one directory's organizations", async () => {
  const other = await newApplication(postern);
  const acme = await newOrganization(postern);
  const gone = await newOrganization(postern, { name: 'Gone' });
  const elsewhere = await newOrganization(postern, { api: other.api, name: 'Elsewhere' });
  await gone.get(gone.owner, DELETE_ORGANIZATION);

  expect(
    (await list())
      .trim()
      .split('\n')
      .map((line) => line.split(/ +/)),
  ).toEqual([
    ['ID', 'CREATED', 'SLUG', 'NAME'],
    [acme.id, expect.any(String), acme.slug, 'Acme'],
  ]);
  expect(JSON.parse(await list('--application', other.id, '--json'))).toEqual([
    { id: elsewhere.id, slug: elsewhere.slug, name: 'Elsewhere', createdAt: expect.any(String) },
  ]);
});
