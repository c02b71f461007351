import { readFile } from 'node:fs/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cleanUp } from '../../src/db/clean-up.ts';
import { launchPostern, usePostern } from '../kit/postern.js';

const postern = usePostern();

/** Runs the clean-up, and gives the table of each statement with how many rows it deleted. */
async function deletions() {
  const spy = vi.spyOn(postern.runtime.db, 'query');
  onTestFinished(() => spy.mockRestore());
  await cleanUp(postern.runtime);

  return spy.mock.calls.map(([text], index) => ({
    table: /^delete from (\w+)/.exec(text)?.[1],
    rows: spy.mock.settledResults[index].value.length,
  }));
}

it('visits every table whose rows expire', async () => {
  const expiring = await postern.sql(
    `select table_name::text as name from information_schema.columns
     where table_schema = 'public' and column_name in ('expires_at', 'expire')`,
  );
  const visited = (await deletions()).map(({ table }) => table);

  expect(expiring.map(({ name }) => name).filter((name) => !visited.includes(name))).toEqual([]);
});

it('has a stated end for the rows of every table, and one that is true', async () => {
  const page = await readFile(new URL('../../docs/retention.md', import.meta.url), 'utf8');
  const [timed, withParent, others] = page
    .split('\n## ')
    .slice(1)
    .map((section) =>
      [...section.matchAll(/^\| (`.+?`) \| (?:`(\w+)`)?/gm)].flatMap(([, names, parent]) =>
        names.match(/\w+/g).map((table) => ({ table, parent })),
      ),
    );
  const namesOf = (rows) => rows.map(({ table }) => table).sort();

  const tables = await postern.sql(
    `select tablename::text as "table" from pg_tables where schemaname = 'public'`,
  );
  const cascades = await postern.sql(
    `select conrelid::regclass::text as "table", confrelid::regclass::text as parent
     from pg_constraint where confdeltype = 'c'`,
  );

  expect(namesOf([...timed, ...withParent, ...others]), 'docs/retention.md').toEqual(
    namesOf(tables),
  );
  expect(namesOf(timed)).toEqual([...new Set(namesOf(await deletions()))]);
  expect(cascades).toEqual(expect.arrayContaining(withParent));
});

it('deletes a backlog a batch at a time, and nothing that is live', async () => {
  await postern.sql(
    `insert into rate_limits (key, points, expire)
     select n::text, 1, case n when 0 then $1::bigint else n end from generate_series(0, 2500) n`,
    [Date.now() + 3_600_000],
  );
  const batches = (await deletions()).filter(({ table }) => table === 'rate_limits');

  expect(batches.map(({ rows }) => rows)).toEqual([1000, 1000, 500]);
  expect(await postern.sql('select key from rate_limits')).toEqual([{ key: '0' }]);
});

it('is done by a running server, round after round', async () => {
  const server = await launchPostern({}, undefined, 0.1);
  onTestFinished(server.close);

  for (const key of ['first', 'second']) {
    await server.sql('insert into rate_limits (key, points, expire) values ($1, 1, 1)', [key]);
    await expect.poll(() => server.sql('select from rate_limits'), { timeout: 60_000 }).toEqual([]);
  }
});
