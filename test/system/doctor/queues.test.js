import { expect, onTestFinished, test } from 'vitest';
import { newClient } from '../../kit/areas/provider/clients.js';
import { enterClient } from '../../kit/areas/provider/logout.js';
import { startReceiver } from '../../kit/areas/webhooks.js';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';
import { doctor, expectCheck, stoppedPostern } from './run-doctor.js';

const AN_HOUR_AGO = `now() - interval '1 hour'`;

/** Leaves the stamp that a running server renews, with no server to work the queues off. */
const lookRunning = ({ sql }) => sql('update postern_jobs.queue set monitor_on = now()');

function addJob({ sql }, name, since = AN_HOUR_AGO) {
  return sql(
    `insert into postern_jobs.job (name, created_on, start_after) values ($1, ${since}, ${since})`,
    [name],
  );
}

function ageRetries({ sql }) {
  return sql(
    `update postern_jobs.job set created_on = ${AN_HOUR_AGO}, start_after = now() + interval '1 hour'
     where state = 'retry' returning id`,
  );
}

async function addDelivery({ sql }, attempts = []) {
  const [{ id }] = await sql(
    `insert into webhook_endpoints
       (id, directory_id, encrypted_url, event_types, enabled, encrypted_secret, created_at)
     select gen_random_uuid(), id, '', '{}', true, '', now() from directories returning id`,
  );
  await sql(
    `insert into webhook_deliveries (id, endpoint_id, event, status, attempts, next_attempt_at, created_at)
     values (gen_random_uuid(), $1, '{}', 'PENDING', $2, ${AN_HOUR_AGO}, ${AN_HOUR_AGO})`,
    [id, JSON.stringify(attempts)],
  );
  return id;
}

function addBulkChange({ sql }) {
  return sql(
    `insert into bulk_changes
       (id, kind, subject_id, details, resume_after, started_at, directory_id, application_id, actor_type)
     select id, 'end-sessions', id, '{}', '', ${AN_HOUR_AGO}, directory_id, id, 'OPERATOR' from applications`,
  );
}

test('waiting work is a warning while no server runs, and a fault once one does', async () => {
  const postern = await stoppedPostern();
  await addJob(postern, 'mail');
  await addJob(postern, 'mail', 'now()');
  await addJob(postern, 'sms');
  await addJob(postern, 'logout');
  await addDelivery(postern);
  await addBulkChange(postern);
  const queues = ['mail-queue', 'sms-queue', 'webhook-queue', 'logout-queue', 'bulk-changes'];

  const down = await doctor(postern);
  for (const id of queues) expectCheck(down[id], 'warning', ': 1 .* 60 minutes. No server');

  await lookRunning(postern);
  const up = await doctor(postern);
  for (const id of queues) expectCheck(up[id], 'fault', '60 minutes, though a server');
});

test('mail that the relay refuses is a fault with its cause, and a warning if others go out', async () => {
  const smtp = await startSmtpServer();
  onTestFinished(smtp.stop);
  smtp.refuse.login = Array(1000).fill(535);
  const postern = await launchPostern({ SMTP_URL: smtp.url });
  onTestFinished(postern.close);

  const email = newEmail();
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  await expect.poll(() => ageRetries(postern), { timeout: 60_000 }).toHaveLength(1);

  const failing = (await doctor(postern))['mail-queue'];
  expectCheck(failing, 'fault', '1 mail, the oldest for 60 minutes.*last error.*535');
  expect(failing.text).not.toContain(email);

  await postern.sql(
    `insert into postern_jobs.job (name, state, completed_on) values ('mail', 'completed', now())`,
  );
  expectCheck((await doctor(postern))['mail-queue'], 'warning', 'Others have gone out');
});

test("a customer's failing endpoint is only a warning, and one that they turned off is none", async () => {
  const postern = await stoppedPostern();
  const attempts = [500, 503].map((status) => ({ startedAt: '2026', error: `HTTP ${status}` }));
  const id = await addDelivery(postern, attempts);
  await lookRunning(postern);
  const check = async () => (await doctor(postern))['webhook-queue'];

  expectCheck(await check(), 'warning', `${id} is failing.*60 minutes.*HTTP 503`);

  await postern.sql('update webhook_endpoints set enabled = false');
  expectCheck(await check(), 'ok');

  await postern.sql('update webhook_endpoints set disabled_for_failing_at = now()');
  expectCheck(await check(), 'warning', 'disabled for failing');
});

test('a client that fails or refuses its logouts is a warning that names it', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const postern = await launchPostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
  onTestFinished(postern.close);

  const answering = (status) =>
    newClient(postern, { backchannelLogoutUrl: receiver.newInbox(() => [status]).url });
  const [down, mistyped] = [await answering(503), await answering(404)];
  const person = await newPerson(postern);
  for (const client of [down, mistyped]) await enterClient(postern, person, client);
  await person.get('mutation { signOutEverywhere { ok } }');

  const failures = () => postern.sql(`select from events where type = 'grant.logout_failed'`);
  await expect.poll(failures, { timeout: 60_000 }).toHaveLength(2);
  await expect.poll(() => ageRetries(postern), { timeout: 60_000 }).toHaveLength(1);

  const check = (await doctor(postern))['logout-queue'];
  expectCheck(check, 'warning', `1 logout, the oldest for 60 minutes.*${down.id}.*503`);
  expectCheck(check, 'warning', 'Wiki. missed 1 logout.*HTTP 404');
  expect(check.text).toContain(`clients update ${mistyped.id}`);
});
