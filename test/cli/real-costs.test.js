// Other tests lower the hash cost and the timing floor, through options that no command passes.
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { newEmail, PASSWORD, REQUEST_RESET, SIGN_UP } from '../kit/people.js';
import { newDatabase } from '../kit/postern.js';
import { newInstallation } from '../kit/programs/command.js';
import { testSettings } from '../kit/settings.js';

/** The floor is 100 ms, counted from a clock reading that Node may have taken a little earlier. */
const LEAST_MILLISECONDS = 90;

async function storedHashes(url) {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client
    .query('select password_hash from users')
    .finally(() => client.end());
  return rows.map((row) => row.password_hash);
}

test('the command serves with the full hash cost and the timing floor', async () => {
  const database = await newDatabase();
  onTestFinished(database.close);
  const settings = { ...testSettings, POSTERN_LOG_LEVEL: 'info', DATABASE_URL: database.url };
  const { api, serve } = await newInstallation({ ...settings, NODE_ENV: 'test' });
  await serve();

  const email = newEmail();
  await api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  expect(await storedHashes(database.url)).toEqual([
    expect.stringMatching(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/),
  ]);

  // A slow machine can only make these take longer.
  for (const address of [email, newEmail(), email, newEmail()]) {
    const began = performance.now();
    await api.get(REQUEST_RESET, { input: { email: address } });
    expect(performance.now() - began).toBeGreaterThan(LEAST_MILLISECONDS);
  }
});
