import { once } from 'node:events';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { openPool } from '../../src/platform/postgres/sql.ts';

test.for([
  ['is reported while its pool is open', { ending: false, reported: ['57P01'] }],
  ['is not reported once its pool is closing', { ending: true, reported: [] }],
])('a connection that the server ends %s', async ([, { ending, reported }]) => {
  const settings = { connectionString: inject('databaseServerUrl') };
  const onError = vi.fn();
  const [pool, admin] = [openPool(settings, onError), openPool(settings, () => {})];
  onTestFinished(() => Promise.all([admin.end(), ending || pool.end()]));

  const client = await pool.connect();
  const broken = once(client, 'error');
  // This holds back the client's goodbye, as a busy machine does.
  client.connection.stream.cork();
  client.release();
  if (ending) void pool.end();

  await admin.query('select pg_terminate_backend($1)', [client.processID]);
  await broken;

  expect(onError.mock.calls.map(([error]) => error.code)).toEqual(reported);
  client.connection.stream.destroy();
});
