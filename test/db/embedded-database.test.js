import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { openEmbeddedDatabase } from '../../src/db/embedded/open-embedded-database.ts';
import { OperatorError } from '../../src/platform/errors/errors.ts';
import {
  killProcessesMentioning,
  launch,
  patiently,
  postgresPid,
  processesMentioning,
  root,
  temporaryFolder,
} from '../kit/programs/processes.js';

async function open(dataDir) {
  const database = await openEmbeddedDatabase({ dataDir, durable: false });
  onTestFinished(() => database.close());
  return database;
}

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(sql)
    .then((result) => result.rows)
    .finally(() => client.end());
}

/** Another process that opens the database and keeps it open. */
async function openElsewhere(dataDir, env) {
  const program = `
    import { openEmbeddedDatabase } from './src/db/embedded/open-embedded-database.ts';
    console.log((await openEmbeddedDatabase({ dataDir: process.env.DATA, durable: false })).url);`;
  const holder = launch(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: root,
    env: { DATA: dataDir, ...env },
  });
  const [url] = await holder.waitFor(/postgres:\S+/);
  return { holder, url };
}

test('it is a UTF-8 PostgreSQL on loopback that wants its password', async () => {
  const { url } = await open(join(temporaryFolder(), 'a folder with spaces'));

  expect(
    await query(
      url,
      `select current_setting('server_encoding') as encoding, lower('É') as lower,
        current_setting('listen_addresses') as addresses,
        current_setting('unix_socket_directories') as sockets`,
    ),
  ).toEqual([{ encoding: 'UTF8', lower: 'é', addresses: '127.0.0.1', sockets: '' }]);

  const guessed = Object.assign(new URL(url), { password: 'postern' });
  await expect(query(guessed.href, 'select 1')).rejects.toMatchObject({ code: '28P01' });
});

test('those who open a new folder at once share a server, and the last to close stops it', async () => {
  const dataDir = temporaryFolder();
  const [first, second, third] = await Promise.all([open(dataDir), open(dataDir), open(dataDir)]);
  expect(new Set([first.url, second.url, third.url]).size).toBe(1);
  expect(readdirSync(dataDir).sort()).toEqual(['postgres', 'postgres.log']);

  await first.close();
  expect(await query(second.url, 'select 1 as up')).toEqual([{ up: 1 }]);

  await Promise.all([second.close(), third.close()]);
  await expect(query(second.url, 'select 1')).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('the server outlives its starter while another process uses it, and not that one', async () => {
  const dataDir = temporaryFolder();
  const starter = await open(dataDir);
  const { holder, url } = await openElsewhere(dataDir);
  const pid = postgresPid(dataDir);

  await starter.close();
  expect(await query(url, 'select 1 as up')).toEqual([{ up: 1 }]);
  expect(postgresPid(dataDir)).toBe(pid);

  holder.signal('SIGKILL');
  await expect.poll(() => processesMentioning(dataDir), patiently).toEqual([]);
});

test('data survives a kill of everything, even if the dead id now belongs to another program', async () => {
  const dataDir = temporaryFolder();
  const { holder, url } = await openElsewhere(dataDir);
  await query(url, "create table kept as select 'yes' as answer");

  holder.signal('SIGSTOP');
  killProcessesMentioning(dataDir);
  holder.signal('SIGKILL');
  await holder.ended;

  const bystander = launch('sleep', ['600']);
  const lockFile = join(dataDir, 'postgres', 'postmaster.pid');
  writeFileSync(lockFile, readFileSync(lockFile, 'utf8').replace(/^\d+/, bystander.pid));

  const reopened = await open(dataDir);
  expect(await query(reopened.url, 'select * from kept')).toEqual([{ answer: 'yes' }]);
  await reopened.close();
  expect(bystander.hasEnded).toBe(false);
});

test('a server that dies comes back at the same URL', async () => {
  const dataDir = temporaryFolder();
  const { url } = await open(dataDir);
  const dead = postgresPid(dataDir);

  process.kill(dead, 'SIGKILL');

  await expect.poll(() => postgresPid(dataDir), patiently).not.toBe(dead);
  await expect.poll(() => query(url, 'select 1 as up'), patiently).toEqual([{ up: 1 }]);
});

test('a folder that cannot hold a database is named in one line', async () => {
  const dataDir = join(temporaryFolder(), 'file');
  writeFileSync(dataDir, '');

  const error = await open(dataDir).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(OperatorError);
  expect(error.message).toContain(dataDir);
  expect(error.message).not.toContain('\n');
});

test("a cluster that PostgreSQL refuses is left as it is, with PostgreSQL's reason", async () => {
  const dataDir = temporaryFolder();
  await (await open(dataDir)).close();
  const settingsFile = join(dataDir, 'postgres', 'postgresql.conf');
  writeFileSync(settingsFile, 'no_such_setting = 1\n');

  await expect(open(dataDir)).rejects.toThrow(/configuration file .* contains errors/);
  expect(readFileSync(settingsFile, 'utf8')).toBe('no_such_setting = 1\n');
});

test.runIf(process.getuid() === 0)('root needs no user namespace in a private folder', async () => {
  const folder = temporaryFolder();
  const tools = join(folder, 'tools');
  mkdirSync(tools);
  for (const name of ['setpriv', 'test']) symlinkSync(`/usr/bin/${name}`, join(tools, name));

  const { url } = await openElsewhere(join(folder, 'data'), { PATH: tools });

  expect(await query(url, 'select 1 as up')).toEqual([{ up: 1 }]);
});
