import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { limitLockWaits } from '../../src/db/connect/lock-waits.ts';
import { newOrganization, SWITCH, UPDATE_ORGANIZATION } from '../kit/areas/organizations.js';
import { ME, newPerson, PASSWORD, REFRESH, SIGN_IN, signIn } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const POOL_SIZE = 4;
const REQUESTS = 2 * POOL_SIZE;
const WAITING = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

const postern = usePostern({ POSTERN_DATABASE_POOL_SIZE: String(POOL_SIZE) });

/** Takes a lock from outside the server, and gives the function that releases it. */
async function hold({ env }, lock, parameters) {
  const holder = new pg.Client(env.DATABASE_URL).on('error', () => {});
  await holder.connect();
  onTestFinished(() => holder.end());

  await holder.query('begin');
  await holder.query(lock, parameters);
  return () => holder.query('commit');
}

const holdOrganization = (server, { id }) =>
  hold(server, 'select from organizations where id = $1 for update', [id]);

const untilWaiting = ({ runtime }, count) =>
  expect
    .poll(async () => (await runtime.direct.query(WAITING)).length, { timeout: 30_000 })
    .toBeGreaterThanOrEqual(count);

/** Gives a function that waits until that many transactions have given up a brief wait. */
function watchRestarts({ runtime: { db } }) {
  const { lockWaits } = db;
  let restarts = 0;

  db.lockWaits = (attempt) =>
    lockWaits((timeout) =>
      attempt(timeout).catch((error) => {
        restarts += 1;
        throw error;
      }),
    );
  onTestFinished(() => void Object.assign(db, { lockWaits }));
  return (count) => expect.poll(() => restarts, { timeout: 30_000 }).toBeGreaterThanOrEqual(count);
}

const rename = (acme) => acme.send(acme.owner, UPDATE_ORGANIZATION, { name: 'Apex' });

it.each([
  ['changes', 'organizations where id = $1', rename],
  ['switches', 'organizations where id = $1', (acme) => acme.send(acme.owner, SWITCH)],
  [
    'sign-ins',
    'memberships where organization_id = $1',
    ({ id, owner }) =>
      postern.api.send(SIGN_IN, {
        input: { email: owner.email, password: PASSWORD, organizationId: id },
      }),
  ],
  [
    'refreshes',
    'sessions where organization_id = $1',
    ({ owner }) => postern.api.send(REFRESH, { input: { refreshToken: owner.refreshToken } }),
  ],
])(
  "serves an outsider while more %s than the pool holds wait for one tenant's lock",
  async (_, rows, request) => {
    const [acme, outsider] = [await newOrganization(postern), await newPerson(postern)];
    const release = await hold(postern, `select from ${rows} for update`, [acme.id]);

    const untilRestarts = watchRestarts(postern);
    const answers = Promise.all(Array.from({ length: REQUESTS }, () => request(acme)));
    await untilRestarts(REQUESTS);
    const signedIn = await signIn(postern.api, outsider.email);
    expect((await signedIn.get(ME)).id).toBe(outsider.id);

    await release();
    expect((await answers).map(({ code }) => code)).toEqual(Array(REQUESTS).fill(undefined));
  },
);

it('makes a change once, however often it had to start again', async () => {
  const acme = await newOrganization(postern);
  // Each change has done its work when it reaches this lock.
  const release = await hold(postern, 'lock table events in exclusive mode');

  const untilRestarts = watchRestarts(postern);
  const answers = Promise.all(Array.from({ length: REQUESTS }, () => rename(acme)));
  await untilRestarts(REQUESTS);
  await release();

  const versions = (await answers).map(({ data }) => data.updateOrganization.organization.version);
  expect(versions.sort()).toEqual([2, 3, 4, 5, 6, 7, 8, 9]);
});

it("lets a tenant go on when its own lock is released, while another's is still held", async () => {
  const [stuck, other] = [await newOrganization(postern), await newOrganization(postern)];
  const releaseStuck = await holdOrganization(postern, stuck);
  const releaseOther = await holdOrganization(postern, other);

  const stuckAnswers = Promise.all([rename(stuck), rename(stuck)]);
  await untilWaiting(postern, 2);
  const untilRestarts = watchRestarts(postern);
  const answer = rename(other);
  await untilRestarts(1);
  await releaseOther();

  expect((await answer).error).toBeUndefined();
  await releaseStuck();
  await stuckAnswers;
});

it('gives up with UNAVAILABLE when no place has come free within the timeout', async () => {
  const lockWaits = limitLockWaits({ databasePoolSize: 2, databaseTimeout: 0.1 });
  const first = Promise.withResolvers();
  const holding = lockWaits(() => first.promise);
  const timeOut = () => Promise.reject(Object.assign(new Error('lock timeout'), { code: '55P03' }));

  await expect(lockWaits(timeOut)).rejects.toMatchObject({ code: 'UNAVAILABLE' });

  first.resolve();
  await holding;
  expect(await lockWaits(async (timeout) => timeout)).toBeNull();
});
