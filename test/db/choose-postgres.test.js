import {
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { clusterIn, runningBin } from '../../src/db/embedded/cluster.ts';
import { suitableInstallations } from '../../src/db/embedded/installations/choose.ts';
import { findNpmBuild } from '../../src/db/embedded/installations/npm-build.ts';
import { placesToLook } from '../../src/db/embedded/installations/places.ts';
import { openEmbeddedDatabase } from '../../src/db/embedded/open-embedded-database.ts';
import { OperatorError } from '../../src/platform/errors/errors.ts';
import { temporaryFolder } from '../kit/programs/processes.js';

const npmBuild = realpathSync(findNpmBuild());

function folderOfScripts(scripts, bin = realpathSync(temporaryFolder())) {
  mkdirSync(bin, { recursive: true });
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return bin;
}

/** Programs that report a version, note that they were asked, and cannot make a database. */
function fakePostgres(version, bin) {
  const postgres = `echo >> "$0.asked"; echo 'postgres (PostgreSQL) ${version}'`;
  return folderOfScripts({ postgres, initdb: 'echo "postgres.bki is missing" >&2; exit 1' }, bin);
}

const brokenPostgres = () =>
  folderOfScripts({ postgres: 'echo "libicu is missing" >&2; exit 127', initdb: '' });

async function choose(places, requirements = {}) {
  return (await suitableInstallations(requirements, places).next()).value;
}

function setEnvironment(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

function putFirstOnPath(...folders) {
  setEnvironment({ PATH: [...folders, process.env.PATH].join(delimiter) });
}

async function open(dataDir, postgresBin) {
  const database = await openEmbeddedDatabase({ dataDir, postgresBin, durable: false });
  onTestFinished(() => database.close());
  return database;
}

function dataFolderOf(version) {
  const dataDir = temporaryFolder();
  mkdirSync(join(dataDir, 'postgres'));
  writeFileSync(join(dataDir, 'postgres', 'PG_VERSION'), `${version}\n`);
  return dataDir;
}

test("PATH comes first, then conda's environments, and npm's build last", () => {
  const [onPath, home, active] = [fakePostgres('16.1'), temporaryFolder(), temporaryFolder()];
  const ours = [
    onPath,
    fakePostgres('16.1', join(active, 'bin')),
    fakePostgres('17.1', join(home, 'miniforge3', 'envs', 'pg17', 'bin')),
    fakePostgres('9.6.1', join(home, 'miniforge3', 'envs', 'pg9', 'bin')),
  ];
  setEnvironment({ HOME: home, CONDA_PREFIX: active });
  putFirstOnPath('.', onPath);

  const places = [...placesToLook()];

  expect(places[0]).toBe(onPath);
  expect(places.filter((place) => ours.includes(place))).toEqual(ours);
  expect(places.at(-1)).toBe(findNpmBuild());
});

test.runIf(process.getuid() === 0)("another user's programs are used only from PATH", () => {
  const prefix = temporaryFolder();
  const bin = fakePostgres('16.1', join(prefix, 'bin'));
  chownSync(join(bin, 'postgres'), 65534, 65534);

  setEnvironment({ CONDA_PREFIX: prefix });
  expect([...placesToLook()]).not.toContain(bin);

  putFirstOnPath(bin);
  expect([...placesToLook()]).toContain(bin);
});

test('the search passes over what cannot serve, and runs nothing after its find', async () => {
  const [good, later] = [fakePostgres('15.0'), fakePostgres('18.0')];
  const unfit = [
    join(temporaryFolder(), 'missing'),
    folderOfScripts({ initdb: '', pg_ctl: '', psql: '' }),
    brokenPostgres(),
    fakePostgres('14.9'),
    fakePostgres('19beta1'),
  ];

  expect(await choose([...unfit, good, later])).toEqual({ bin: good, version: '15.0', major: 15 });
  expect([good, later].map((bin) => existsSync(join(bin, 'postgres.asked')))).toEqual([
    true,
    false,
  ]);
});

test('a link leads to its installation, which is asked for its version once', async () => {
  const [bin, links] = [fakePostgres('16.1'), temporaryFolder()];
  symlinkSync(join(bin, 'postgres'), join(links, 'postgres'));

  await expect(choose([links, bin], { existing: { folder: 'data', major: 17 } })).rejects.toThrow();
  expect(readFileSync(join(bin, 'postgres.asked'), 'utf8')).toBe('\n');
  expect(await choose([links])).toMatchObject({ bin });
});

test('with no PostgreSQL, the error says what to do and what was passed over', async () => {
  const old = fakePostgres('14.9');

  const error = await choose([old]).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(OperatorError);
  expect(error.message).toMatch(/^No PostgreSQL 15 or later was found\. Install .* DATABASE_URL\./);
  expect(error.message).toContain(`${old} has PostgreSQL 14.9`);
});

test('the setting may name a prerelease, by a relative path', async () => {
  const bin = fakePostgres('19beta1');

  expect(await choose([], { postgresBin: relative('.', bin) })).toMatchObject({ bin, major: 19 });
});

test.for([
  ['is missing', () => join(temporaryFolder(), 'missing'), 'has no postgres program'],
  ['is a program', () => join(npmBuild, 'postgres'), 'has no postgres program'],
  ['has only clients', () => folderOfScripts({ initdb: '' }), 'has no postgres program'],
  ['has no initdb', () => folderOfScripts({ postgres: '' }), 'has no initdb program'],
  ['is too old', () => fakePostgres('14.9'), 'has PostgreSQL 14.9'],
  ['is broken', brokenPostgres, 'has a postgres program that does not run (libicu is missing)'],
  ['is something else', () => fakePostgres(''), 'has a postgres program that reports no version'],
])('a setting whose folder %s is refused, and nothing is made', async ([, makeBin, problem]) => {
  const [dataDir, bin] = [temporaryFolder(), makeBin()];

  await expect(open(dataDir, bin)).rejects.toThrow(
    `POSTERN_POSTGRES_BIN must name the bin folder of PostgreSQL 15 or later: ${bin} ${problem}.`,
  );
  expect(readdirSync(dataDir)).toEqual([]);
});

test('when initdb fails, the search goes on, but the setting does not', async () => {
  const [dataDir, incomplete] = [temporaryFolder(), fakePostgres('16.1')];
  putFirstOnPath(incomplete, npmBuild);

  await expect(open(dataDir, incomplete)).rejects.toThrow('cannot start: postgres.bki is missing');
  expect(readdirSync(dataDir)).toEqual([]);

  await open(dataDir);
  expect(runningBin(clusterIn(dataDir))).toBe(npmBuild);
});

test.for([
  ['97', /needs PostgreSQL 97, which was not found\. Install that version/],
  ['damaged', /PG_VERSION does not hold a version/],
])('a data folder of version %s is refused and left as it is', async ([version, message]) => {
  const dataDir = dataFolderOf(version);

  await expect(open(dataDir)).rejects.toThrow(message);
  expect(readdirSync(dataDir, { recursive: true })).toEqual(['postgres', 'postgres/PG_VERSION']);
});

test('a folder keeps its major version, and a running server is joined with no search', async () => {
  const [dataDir, newer] = [temporaryFolder(), fakePostgres('97.1')];
  const first = await open(dataDir, npmBuild);
  putFirstOnPath(newer);

  const second = await open(dataDir);
  expect(second.url).toBe(first.url);
  expect(existsSync(join(newer, 'postgres.asked'))).toBe(false);

  await expect(open(dataDir, newer)).rejects.toThrow(
    `PostgreSQL 18, which made the database in ${join(dataDir, 'postgres')}: ${newer} has PostgreSQL 97.1.`,
  );

  await Promise.all([first.close(), second.close()]);
  await open(dataDir);
  expect(runningBin(clusterIn(dataDir))).not.toBe(newer);
});

test.for([
  ['a prerelease', '18beta1'],
  ['a build that refuses the files', '18.1'],
])('%s of its major version does not keep a folder from opening', async ([, version]) => {
  const dataDir = temporaryFolder();
  await (await open(dataDir, npmBuild)).close();
  const postgres = `[ "$1" = -D ] && exit 1; echo 'postgres (PostgreSQL) ${version}'`;
  putFirstOnPath(folderOfScripts({ postgres, initdb: '' }), npmBuild);

  await open(dataDir);

  expect(runningBin(clusterIn(dataDir))).toBe(npmBuild);
});
