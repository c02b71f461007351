import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { casesOf } from './cases/index.js';
import { installRelease, treeOf } from './harness/install-release.js';
import { newInstallation } from './harness/installation.js';
import { startPeers } from './harness/peers.js';
import { newSuperadmin } from './harness/people.js';
import { emptyTables, lostData, readRows, withDatabase } from './harness/rows.js';
import { today } from './harness/tree.js';
import { releases } from './releases.js';

describe.each(releases)('a data folder that $version filled', (release) => {
  const { cases, outageCases } = casesOf(release);
  const checks = new Map();
  let peers;
  let postern;
  let before;
  let after;

  /** A case that the release itself fails is reported by its own test. */
  async function prepare(chosen) {
    for (const [name, fill] of chosen) {
      const check = await fill(postern, peers).catch((cause) => () => {
        throw new Error(`Release ${release.version} could not prepare this case`, { cause });
      });
      checks.set(name, check);
    }
  }

  async function readFolder() {
    const major = readFileSync(join(postern.dataDir, 'postgres', 'PG_VERSION'), 'utf8');
    return { major, tables: await withDatabase(postern, readRows) };
  }

  beforeAll(async () => {
    peers = await startPeers();
    postern = await newInstallation(release, treeOf(release), peers.settings);

    await postern.serve();
    postern.admin = await newSuperadmin(postern);
    await prepare(cases);
    await postern.stop();

    await postern.serve({ env: peers.beginOutage() });
    await prepare(outageCases);
    await postern.stop();
    peers.endOutage();
    before = await readFolder();

    // A server would start on the queues at once, so the rows are compared after `migrate`.
    postern.tree = today;
    await postern.run(['migrate']);
    after = await readFolder();
    await postern.serve();
  });

  afterAll(async () => {
    await postern?.remove();
    await peers?.stop();
  });

  test('has rows in every table', () => {
    expect(Object.keys(before.tables)).toContain('users');
    expect(emptyTables(before.tables), 'Tables that no case fills').toEqual([]);
  });

  test("opens under today's code with its own major version of PostgreSQL", () => {
    expect(after.major).toBe(before.major);
  });

  test('loses no table, column, row or value', () => {
    const lost = lostData(before.tables, after.tables);
    expect(lost, lost.join('; ')).toEqual([]);
  });

  test('would be told of each kind of loss, and of no addition', () => {
    const { users } = before.tables;
    const changed = {
      ...before.tables,
      users: users.map((user) => ({ ...user, shoe_size: 9 })),
      shoes: [],
      avatars: undefined,
      devices: before.tables.devices.map(({ public_key: _, ...device }) => device),
      data_keys: [],
      service_keys: before.tables.service_keys.map((key) => ({ ...key, name: 'another' })),
    };

    expect(emptyTables({ users, shoes: [] })).toEqual(['shoes']);
    expect(lostData(before.tables, changed)).toEqual([
      'The table avatars is gone',
      'data_keys: 1 of 1 rows are gone or changed',
      'The column devices.public_key is gone',
      'service_keys: 1 of 1 rows are gone or changed',
    ]);
  });

  test.for([...cases, ...outageCases].map(([name]) => name))('%s', (name, { onTestFailed }) => {
    // An internal error tells its cause only to the log.
    const { length } = postern.log();
    onTestFailed(() => console.error(`The server's log:\n${postern.log().slice(length)}`));

    return checks.get(name)();
  });
});

test('a release whose commit is missing says what to do', () => {
  const missing = { version: '0.0.1', commit: '1'.repeat(40) };
  expect(() => installRelease(missing)).toThrow(/Release 0\.0\.1 .*git fetch --unshallow/);
});
