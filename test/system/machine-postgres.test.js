import { realpathSync } from 'node:fs';
import pg from 'pg';
import { expect, test } from 'vitest';
import { findNpmBuild } from '../../src/db/embedded/installations/npm-build.ts';
import { openEmbeddedDatabase } from '../../src/db/embedded/open-embedded-database.ts';
import { searchForm } from '../../src/db/search/member-search-terms.ts';
import { newInstallation } from '../kit/programs/command.js';
import { temporaryFolder } from '../kit/programs/processes.js';

const debian15 = '/usr/lib/postgresql/15/bin';
const npmBuild = realpathSync(findNpmBuild());
// Postern must choose by itself, whichever build the suite was told to run on.
const unnamed = { POSTERN_POSTGRES_BIN: undefined };

/** Starts and stops the server, and gives the PostgreSQL that it announced and its signing keys. */
async function serveOnce(postern, settings, options) {
  const server = await postern.serve({ POSTERN_LOG_FORMAT: 'json', ...settings }, options);
  const kids = await postern.publishedKids();
  server.signal('SIGTERM');

  const lines = (await server.ended).stdout.split('\n');
  const { postgres } = JSON.parse(lines.find((line) => line.includes('Postern is ready')));
  return { postgres, kids };
}

test("a new folder gets Debian's PostgreSQL, though that is not on PATH", async () => {
  const postern = await newInstallation({ ...unnamed, PATH: '/usr/bin:/bin' });

  const { postgres } = await serveOnce(postern, {}, ['--workers', '2']);

  expect(postgres.bin).toBe(`/usr/lib/postgresql/${postgres.major}/bin`);
});

test.for([
  { major: 15, bin: debian15, other: npmBuild },
  { major: 18, bin: npmBuild, other: debian15 },
])(
  'a folder made by $major opens with it, though PATH has another',
  async ({ major, bin, other }) => {
    const postern = await newInstallation(unnamed);
    const made = await serveOnce(postern, { PATH: `${bin}:/usr/bin:/bin` });
    expect(made.postgres).toEqual({ major, bin });

    const refused = await postern.run(['migrate'], { POSTERN_POSTGRES_BIN: other });
    expect(refused.status).toBe(1);
    expect(refused.stderr).toContain(`must name the bin folder of PostgreSQL ${major}, which made`);

    const reopened = await serveOnce(postern, { PATH: `${other}:/usr/bin:/bin` });
    expect(reopened).toMatchObject({ postgres: { major }, kids: made.kids });
  },
);

test.for([debian15, npmBuild])(
  '%s folds and sorts text as searches expect',
  async (postgresBin) => {
    const dataDir = temporaryFolder();
    const database = await openEmbeddedDatabase({ dataDir, postgresBin, durable: false });
    const client = new pg.Client(database.url);
    await client.connect();

    const { rows } = await client
      .query(
        `select lower('ÉΣЖİẞ') as lower, ${searchForm('$1')} as form,
         array(select unnest('{é,b,Z,_,a}'::text[]) order by 1) as sorted`,
        [' Émile\u00a0\u2028ŁUKASZ '],
      )
      .finally(() => client.end().then(database.close));

    expect(rows).toEqual([
      { lower: 'éσжiß', form: 'emile lukasz', sorted: ['Z', '_', 'a', 'b', 'é'] },
    ]);
  },
);

test('postern serve obeys the setting, and says which PostgreSQL it runs', async () => {
  const postern = await newInstallation({ POSTERN_POSTGRES_BIN: npmBuild });

  const server = await postern.serve();
  server.signal('SIGTERM');

  expect((await server.ended).stdout).toContain(`PostgreSQL 18, from ${npmBuild}\n`);
});
