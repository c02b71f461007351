import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';
import { createDatabase } from '../../scripts/scratch-database.ts';
import { findApplication, forgetApplications } from '../../src/core/applications/application.ts';
import { readConfig } from '../../src/platform/config/read-config.ts';
import { createLog } from '../../src/platform/log.ts';
import { TIMING_FLOOR_MILLISECONDS } from '../../src/platform/passwords/even-timing.ts';
import { createHasher } from '../../src/platform/passwords/hasher.ts';
import { startPostern } from '../../src/server/start-postern.ts';
import { createClient } from './client.js';
import { freePort } from './free-port.js';
import { createMailbox } from './mailbox.js';
import { lowCosts, testSettings } from './settings.js';

/** Runs with real time, and jumps ahead when told to. */
function createClock() {
  let ahead = 0;
  const listeners = [];
  return {
    now: () => new Date(Date.now() + ahead),
    advance(seconds) {
      ahead += seconds * 1000;
      for (const listener of listeners) listener();
    },
    onAdvance: (listener) => listeners.push(listener),
  };
}

/** A migrated database of its own, with the default application and signing keys. */
export function newDatabase() {
  return createDatabase(inject('databaseServerUrl'), inject('templateDatabase'));
}

/**
 * Starts a real server on a free port. Without a DATABASE_URL it gets a new database. Its chores
 * wait for a day, or they would change rows under whichever test is running after a minute.
 */
export async function launchPostern(settings = {}, clock = createClock(), choreSeconds = 86_400) {
  const database = settings.DATABASE_URL ? undefined : await newDatabase();
  const port = settings.PORT ?? String(await freePort());
  const env = { ...testSettings, DATABASE_URL: database?.url, PORT: port, ...settings };
  const config = readConfig(env);

  const logLines = [];
  const log = createLog({ ...config, logLevel: 'debug' }, { write: (line) => logLines.push(line) });
  const { runtime, close } = await startPostern(config, { clock, log, choreSeconds, ...lowCosts });
  // Keys are cached for half a second of real time, in which this clock can pass a rotation.
  clock.onAdvance?.(runtime.keyRing.forget);

  const url = `http://localhost:${port}${config.pathPrefix}`;
  const replicas = [];
  const sql = (text, parameters) => runtime.db.query(text, parameters);

  return {
    url,
    env,
    runtime,
    clock,
    logLines,
    sql,
    api: createClient(url),
    mail: createMailbox(runtime),

    /** The events about a user, oldest first. */
    events: (userId) => sql('select * from events where user_id = $1 order by id', [userId]),

    /** Sets keys of an application's policy, by default the default application's. */
    async setPolicy(changes, applicationId) {
      const { id } = await findApplication(runtime, applicationId);
      await sql(
        'update applications set policy = policy || $2, version = version + 1 where id = $1',
        [id, changes],
      );
      for (const one of [runtime, ...replicas.map((replica) => replica.runtime)])
        forgetApplications(one);
    },

    /**
     * Gives this server the real hash cost and timing floor for the rest of the test. A test needs
     * them if it looks at a hash, or if something must happen while a password is being checked.
     */
    useRealCosts() {
      const { hasher, timingFloorMilliseconds } = runtime;
      runtime.hasher = createHasher();
      runtime.timingFloorMilliseconds = TIMING_FLOOR_MILLISECONDS;
      onTestFinished(() => void Object.assign(runtime, { hasher, timingFloorMilliseconds }));
    },

    /** Another server on the same database, with the same clock and issuer. */
    async replica(more = {}) {
      const same = { ...env, PORT: undefined, POSTERN_PUBLIC_URL: config.publicUrl };
      replicas.push(
        await launchPostern({ ...same, PORT: String(await freePort()), ...more }, clock),
      );
      return replicas.at(-1);
    },

    async close() {
      await Promise.all(replicas.map((replica) => replica.close()));
      await close();
      await database?.close();
    },
  };
}

/** One server for a file or a `describe`. The object is filled in before the first test. */
export function usePostern(settings = {}) {
  const postern = {};

  beforeAll(async () => {
    const given = typeof settings === 'function' ? await settings() : settings;
    Object.assign(postern, await launchPostern(given));
  });
  afterAll(() => postern.close?.());
  return postern;
}
