import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { revokeSessions } from '../../../../src/core/sessions/end/revoke-sessions.ts';
import { transaction } from '../../../../src/db/database.ts';
import { deleteClient } from '../../../../src/features/oauth/clients/delete-client.ts';
import { copyRow, untilBatchesEnd } from '../../../kit/areas/crowds.js';
import { SIGN_OUT_EVERYWHERE } from '../../../kit/areas/provider/browser-session.js';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { newPendingGrant } from '../../../kit/areas/provider/grants.js';
import { enterClient, logoutClaimsIn } from '../../../kit/areas/provider/logout.js';
import { asOperator, newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startReceiver, WAIT } from '../../../kit/areas/webhooks.js';
import { DELETE_MY_ACCOUNT, newPerson, REQUEST_RESET, RESET } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { DISABLE } from '../../admin/operations.js';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let receiver;

beforeAll(async () => {
  receiver = await startReceiver();
});
afterAll(() => receiver.close());

async function signedInToWiki({ answer, asked, ...more } = {}) {
  const inbox = receiver.newInbox(answer);
  const client = await newClient(postern, { backchannelLogoutUrl: inbox.url, ...more });
  const person = await newPerson(postern);
  return { inbox, client, person, grant: await enterClient(postern, person, client, asked) };
}

const claimsIn = (client, request) => logoutClaimsIn(postern, client, request);

const jobTable = () => `${postern.runtime.jobs.schema}.job`;
const countJobs = async () =>
  (await postern.sql(`select from ${jobTable()} where name = 'logout'`)).length;

/** Waits for this many failures to be recorded, while every retry is made due at once. */
function failuresOf(person, count) {
  return vi.waitFor(async () => {
    await postern.sql(`update ${jobTable()} set start_after = now() where state = 'retry'`);
    const events = await postern.events(person.id);
    const failures = events.filter(({ type }) => type === 'grant.logout_failed');
    expect(failures).toHaveLength(count);
    return failures.map(({ data }) => data);
  }, WAIT);
}

it.each(
  Object.entries({
    'signing out everywhere': (person) => person.get(SIGN_OUT_EVERYWHERE),
    'deleting the account': (person) => person.get(DELETE_MY_ACCOUNT),
    async 'disabling the account'({ id }) {
      await (await newSuperadmin(postern)).get(DISABLE, { input: { userId: id } });
    },
    async 'a password reset'({ email }) {
      await postern.api.get(REQUEST_RESET, { input: { email } });
      const { token } = await postern.mail.take(email, /Reset/);
      await postern.api.get(RESET, { input: { token, newPassword: 'another long way round' } });
    },
  }),
)('sends a logout token after %s', async (_, end) => {
  const { inbox, client, person, grant } = await signedInToWiki();
  await end(person);

  const [request] = await inbox.received(1);
  const { iat, exp, ...claims } = await claimsIn(client, request);
  expect(request.headers['content-type']).toBe('application/x-www-form-urlencoded');
  expect(exp - iat).toBe(120);
  expect(claims).toEqual({
    iss: postern.url,
    aud: client.publicId,
    jti: expect.any(String),
    sub: person.id,
    sid: grant.id,
    events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
  });
});

it('tells a client that has been deleted, at its last URL', async () => {
  const { inbox, client, grant } = await signedInToWiki();
  await deleteClient(await asOperator(postern), client.id);

  expect((await claimsIn(client, (await inbox.received(1))[0])).sid).toBe(grant.id);
});

it('queues one for a grant that a later batch of a bulk change ends', async () => {
  const inbox = receiver.newInbox();
  const client = await newClient(postern, { backchannelLogoutUrl: inbox.url });
  const person = await newPerson(postern);
  await copyRow(postern, 'sessions', person.claims.sid, 520);
  const grant = await enterClient(postern, person, client);

  await person.get(SIGN_OUT_EVERYWHERE);
  await untilBatchesEnd(postern);

  expect((await claimsIn(client, (await inbox.received(1))[0])).sid).toBe(grant.id);
});

it('queues none without an ID token, without a URL, or for a change that is rolled back', async () => {
  const { client, person } = await signedInToWiki({ asked: { scope: 'email' } });
  await newPendingGrant(postern, person, client);
  await enterClient(postern, person, await newClient(postern));
  const { grant } = await signedInToWiki();
  const before = await countJobs();

  await person.get(SIGN_OUT_EVERYWHERE);
  const undone = transaction(await asOperator(postern), async (tx) => {
    await revokeSessions(tx, { id: grant.id }, 'signed_out');
    throw new Error('Undone');
  });

  await expect(undone).rejects.toThrow('Undone');
  expect(await countJobs()).toBe(before);
});

it('retries with a new token, at the URL that the client has by then', async () => {
  const { inbox, client, person, grant } = await signedInToWiki({ answer: () => [503] });
  const moved = receiver.newInbox();
  await person.get(SIGN_OUT_EVERYWHERE);

  expect(await failuresOf(person, 1)).toEqual([
    { clientId: client.id, sessionId: grant.id, reason: 'status', status: 503, willRetry: true },
  ]);
  const first = await claimsIn(client, inbox.requests[0]);
  postern.clock.advance(600);
  await postern.sql('update oauth_clients set backchannel_logout_url = $2 where id = $1', [
    client.id,
    moved.url,
  ]);

  const second = await claimsIn(client, (await moved.received(1))[0]);
  expect(second.sid).toBe(grant.id);
  expect(second.jti).not.toBe(first.jti);
});

it('records that it has given up after the last retry', async () => {
  const { person } = await signedInToWiki({ answer: () => [500] });
  await person.get(SIGN_OUT_EVERYWHERE);
  await failuresOf(person, 1);

  await vi.waitFor(async () => {
    const skipped = await postern.sql(
      `update ${jobTable()} set retry_count = retry_limit - 1
       where name = 'logout' and state = 'retry' returning 1`,
    );
    expect(skipped).toHaveLength(1);
  }, WAIT);
  expect((await failuresOf(person, 2))[1]).toMatchObject({ status: 500, willRetry: false });
});

it('does not retry a refusal, follow a redirect, or call a host that is not allowed', async () => {
  const elsewhere = receiver.newInbox();

  for (const [reason, setUp] of [
    ['status', { answer: () => [400] }],
    ['redirect', { answer: () => [307, { location: elsewhere.url }] }],
    ['refused', { backchannelLogoutUrl: elsewhere.url.replace('127.0.0.1', 'localhost') }],
  ]) {
    const { person } = await signedInToWiki(setUp);
    await person.get(SIGN_OUT_EVERYWHERE);
    expect(await failuresOf(person, 1)).toMatchObject([{ reason, willRetry: false }]);
  }
  expect(elsewhere.requests).toEqual([]);
});

it('logs what to mend when it gives up, once for many logouts of a client', async () => {
  const { url } = receiver.newInbox();
  const unlisted = url.replace('127.0.0.1', 'localhost');

  for (const [fix, setUp] of [
    ['needs no sign-in', { answer: () => [401] }],
    [`Add ${new URL(unlisted).host} to POSTERN_ALLOWED`, { backchannelLogoutUrl: unlisted }],
  ]) {
    const { client, person } = await signedInToWiki(setUp);
    await enterClient(postern, person, client);
    await person.get(SIGN_OUT_EVERYWHERE);
    await failuresOf(person, 2);

    const isAboutIt = (line) => line.includes('was given up') && line.includes(client.id);
    expect(postern.logLines.filter(isAboutIt)).toEqual([expect.stringContaining(fix)]);
  }
});

it('lets a client that hangs hold up neither mail nor another client', async () => {
  const released = Promise.withResolvers();
  const slow = await signedInToWiki({ answer: () => released.promise });
  const changes = { browser_session_id: null };
  await copyRow(postern, 'sessions', slow.grant.id, 19, changes);
  await slow.person.get(SIGN_OUT_EVERYWHERE);
  await slow.inbox.received(4);

  const quick = await signedInToWiki();
  await quick.person.get(SIGN_OUT_EVERYWHERE);
  await quick.inbox.received(1);
  expect(slow.inbox.requests.length).toBeLessThan(20);

  released.resolve([200]);
  await vi.waitFor(() => expect(slow.inbox.requests.length).toBeGreaterThanOrEqual(20), WAIT);
});
