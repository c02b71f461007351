import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';
import { mutation } from '../../kit/client.js';
import { ME, newEmail, newPerson, PASSWORD, REFRESH, SIGN_IN, SIGN_UP } from '../../kit/people.js';
import { patiently } from '../../kit/programs/processes.js';

const CREATE = mutation('createOrganization', 'CreateOrganizationInput', 'organization { id }');
const REVOKE = mutation('revokeRefreshToken', 'RefreshSessionInput');

/** Between one client's requests. With one request at a time for each client, it bounds the load. */
const PAUSE_MILLISECONDS = 25;

/**
 * Clients that use the replicas in turn, and send a request again for as long as it finds no replica
 * or gets UNAVAILABLE. Any other wrong answer fails the test. `onToken` sees each access token.
 */
export async function startLoad(deployment, { onToken } = {}) {
  const { replicas, smtp } = deployment;
  const people = [];
  for (let count = 0; count < 4; count += 1) people.push(await newPerson(deployment));
  const [founder, leaver, ...stayers] = people;

  const acknowledged = { organizationIds: [], emails: [], revoked: [] };
  const abandoned = new AbortController();
  let isRunning = true;
  let turn = 0;

  async function send(query, input, headers = {}) {
    for (;;) {
      await sleep(PAUSE_MILLISECONDS, null, abandoned);
      const { api } = replicas[turn++ % replicas.length];
      const answer = await api
        .with(headers)
        .send(query, { input })
        .catch((error) => (error instanceof TypeError ? null : Promise.reject(error)));

      if (answer && answer.code !== 'UNAVAILABLE') return answer;
    }
  }

  async function get(...request) {
    const { data, error } = await send(...request);
    expect(error, request[0]).toBeUndefined();
    return Object.values(data)[0];
  }

  const bearer = ({ accessToken }) => ({ authorization: `Bearer ${accessToken}` });

  async function expectEnded(session) {
    expect((await send(ME, undefined, bearer(session))).code).toBe('UNAUTHENTICATED');
    const { refreshToken } = session;
    expect((await send(REFRESH, { refreshToken })).code).toBe('INVALID_TOKEN');
  }

  async function staySignedIn(person) {
    const key = { 'idempotency-key': randomUUID() };
    const signedIn = await get(REFRESH, { refreshToken: person.refreshToken }, key);
    person.accessToken = signedIn.accessToken;
    person.refreshToken = signedIn.refreshToken;

    await onToken?.(person.accessToken);
    expect(await get(ME, undefined, bearer(person))).toMatchObject({ id: person.id });
  }

  async function createOrganization() {
    const { organization } = await get(CREATE, { name: randomUUID() }, bearer(founder));
    acknowledged.organizationIds.push(organization.id);
    // A user can be in 1,000, which this pace cannot reach within a test's 400 seconds.
    if (acknowledged.organizationIds.length > 500) await sleep(2000);
  }

  async function signUp() {
    const email = newEmail();
    await get(SIGN_UP, { email, password: PASSWORD });
    acknowledged.emails.push(email);
    await sleep(500);
  }

  async function signInAndOut() {
    const session = await get(SIGN_IN, { email: leaver.email, password: PASSWORD });
    await get(REVOKE, { refreshToken: session.refreshToken });
    acknowledged.revoked.push(session);
    await expectEnded(session);
  }

  const tasks = [
    ...stayers.map((person) => () => staySignedIn(person)),
    createOrganization,
    createOrganization,
    signUp,
    signInAndOut,
  ];
  const rounds = tasks.map(() => 0);
  let failure;
  const clients = tasks.map(async (task, index) => {
    try {
      for (; isRunning; rounds[index] += 1) await task();
    } catch (error) {
      failure ??= error;
    }
  });
  onTestFinished(() => abandoned.abort());

  /** Waits until every client has begun and finished its work once more. */
  async function goesOn() {
    const before = [...rounds];
    const hasMoved = () => rounds.every((count, index) => count > before[index] + 1);
    await vi.waitUntil(() => failure || hasMoved(), patiently);
    if (failure) throw failure;
  }
  await goesOn();

  return {
    goesOn,
    acknowledged,
    /** Someone whose session lasts, and whose tokens do not change. */
    person: founder,

    /** Stops the clients, and checks all that they were ever told. */
    async expectNothingLost(postgres) {
      await goesOn();
      isRunning = false;
      await Promise.all(clients);
      if (failure) throw failure;

      const missing = (table, column, values) =>
        postgres.sql(`select unnest($1::text[]) except select ${column}::text from ${table}`, [
          values,
        ]);
      expect(await missing('organizations', 'id', acknowledged.organizationIds)).toEqual([]);
      expect(await missing('users', 'email', acknowledged.emails)).toEqual([]);

      await Promise.all(acknowledged.revoked.map(expectEnded));
      await Promise.all(stayers.map(staySignedIn));

      const hasNoMail = (email) => !smtp.accepted.some((mail) => mail.recipients.includes(email));
      await expect.poll(() => acknowledged.emails.filter(hasNoMail), patiently).toEqual([]);
    },
  };
}
