import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../kit/free-port.js';
import { newDatabase } from '../kit/postern.js';
import { newInstallation } from '../kit/programs/command.js';
import { postgresPid } from '../kit/programs/processes.js';
import { testSettings } from '../kit/settings.js';

/** Expects `serve` to fail with one line, and gives that line. */
async function refusal(postern, settings) {
  const { status, stderr } = await postern.run(['serve'], settings);

  expect(stderr).toMatch(/^postern: .+\n$/);
  expect(status).toBe(1);
  return stderr;
}

test('a taken port is named with its setting, and the embedded database is stopped', async () => {
  const postern = await newInstallation();
  const occupant = createServer().listen(postern.port, '127.0.0.1');
  await once(occupant, 'listening');
  onTestFinished(() => void occupant.close());

  expect(await refusal(postern)).toMatch(new RegExp(`Port ${postern.port} .* in use.* PORT`));
  expect(() => postgresPid(postern.dataDir)).toThrow(/ENOENT/);

  const metrics = { PORT: String(await freePort()), POSTERN_METRICS_PORT: String(postern.port) };
  expect(await refusal(postern, metrics)).toContain('POSTERN_METRICS_PORT');
});

test('every bad setting is named at once, and no value is repeated', async () => {
  const settings = { PORT: 'many', POSTERN_SECRET_KEY: 'hunter2', DATABASE_URL: 'mysql://hunter2' };
  const line = await refusal(await newInstallation(settings));

  for (const name of Object.keys(settings)) expect(line).toContain(name);
  expect(line).not.toContain('hunter2');
});

test('production wants a secret key, a public URL and mail', async () => {
  const line = await refusal(await newInstallation({ NODE_ENV: 'production' }));

  for (const name of ['POSTERN_SECRET_KEY', 'POSTERN_PUBLIC_URL', 'SMTP_URL']) {
    expect(line).toContain(`${name} is required in production`);
  }
});

test('a database that is out of reach is named without its password', async () => {
  const place = `127.0.0.1:${await freePort()}/accounts`;
  const line = await refusal(
    await newInstallation({ DATABASE_URL: `postgres://a:hunter2@${place}` }),
  );

  expect(line).toContain(`DATABASE_URL (${place}) cannot be reached`);
  expect(line).not.toContain('hunter2');
});

test('a wrong secret key is named, and the right one still works', async () => {
  const database = await newDatabase();
  onTestFinished(database.close);
  const postern = await newInstallation({ ...testSettings, DATABASE_URL: database.url });
  const before = await postern.run(['keys', 'list']);

  const wrong = { POSTERN_SECRET_KEY: 'another key, which is long enough too' };
  expect(await refusal(postern, wrong)).toContain('POSTERN_SECRET_KEY');

  expect(await postern.run(['keys', 'list'])).toMatchObject({ status: 0, stdout: before.stdout });
});
