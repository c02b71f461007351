import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { readConfig } from '../../../src/platform/config/read-config.ts';
import { createLog } from '../../../src/platform/log.ts';
import { mailJob } from '../../../src/platform/messages/mail/mail-job.ts';
import { smtpDelivery } from '../../../src/platform/messages/mail/smtp.ts';
import { openRuntime } from '../../../src/server/open-runtime.ts';
import { queuePlainMail } from '../../kit/areas/mail.js';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newEmail } from '../../kit/people.js';
import { newDatabase } from '../../kit/postern.js';
import { testSettings } from '../../kit/settings.js';

const WAIT = { timeout: 20_000 };

/** A runtime with one mail in its queue. `work` starts a worker, with changes to the kind of job. */
async function withQueuedMail() {
  const database = await newDatabase();
  onTestFinished(() => database.close());

  const config = readConfig({ ...testSettings, DATABASE_URL: database.url });
  const logLines = [];
  const log = createLog({ ...config, logLevel: 'warn' }, { write: (line) => logLines.push(line) });
  const { runtime, close } = await openRuntime(config, { log });
  onTestFinished(close);

  const email = newEmail();
  const call = operatorCall(runtime, await findApplication(runtime));
  await queuePlainMail(call, email, { class: 'awaited', subject: 'Hello' });

  const sql = (text) => runtime.db.query(text);
  return {
    email,
    logLines,
    close,
    sql,
    job: async () =>
      (await sql('select *, heartbeat_on > started_on as beats from postern_jobs.job'))[0],
    work: (url, changes) =>
      runtime.jobs.work(
        { ...mailJob, ...changes },
        smtpDelivery(url, 'accounts@example.com', runtime),
      ),
  };
}

async function newSmtpServer() {
  const smtp = await startSmtpServer();
  onTestFinished(() => smtp.stop());
  return smtp;
}

test('an attempt ends at its deadline, though the server never falls silent', async () => {
  const { work, job, logLines } = await withQueuedMail();
  const endless = createServer((socket) => {
    socket.write('220 Ready\r\n');
    const drip = setInterval(() => socket.write('250-More to come\r\n'), 20);
    socket
      .resume()
      .on('error', () => {})
      .on('close', () => clearInterval(drip));
  });
  await once(endless.listen(0, '127.0.0.1'), 'listening');

  work(`smtp://127.0.0.1:${endless.address().port}`, { attemptSeconds: 0.3 });

  await expect.poll(job, WAIT).toMatchObject({ state: 'retry' });
  expect(logLines.join()).toContain('"timedOut":true');
  // This waits for the connection to end.
  await once(endless.close(), 'close');
});

test('a slow attempt shows that it is alive, and a stopping server lets it finish', async () => {
  const smtp = await newSmtpServer();
  const { work, job, close, email } = await withQueuedMail();
  smtp.holds = () => true;

  work(smtp.url, { options: { heartbeatSeconds: 0.1 } });
  await expect.poll(job, WAIT).toMatchObject({ state: 'active', beats: true });

  const closing = close();
  smtp.release();
  await closing;
  expect(smtp.accepted.map(({ recipients }) => recipients)).toEqual([[email]]);
});

test('a mail with no class and no shares, as release 0.1.0 queues it, is sent', async () => {
  const smtp = await newSmtpServer();
  const { work, job, sql, email } = await withQueuedMail();
  await sql('update postern_jobs.job set priority = 0, group_id = null');

  work(smtp.url);

  await expect.poll(job, WAIT).toMatchObject({ state: 'completed', retry_count: 0 });
  expect(smtp.accepted.map(({ recipients }) => recipients)).toEqual([[email]]);
});

test('a mail fails for good after its last retry', async () => {
  const smtp = await newSmtpServer();
  const { work, job, sql, logLines } = await withQueuedMail();
  await sql('update postern_jobs.job set retry_limit = 2, retry_backoff = false, retry_delay = 0');
  smtp.refuse.data.push(451, 451, 451, 451);

  work(smtp.url, { options: { retryLimit: 2 } });

  await expect.poll(job, WAIT).toMatchObject({ state: 'failed' });
  expect(smtp.refused).toHaveLength(3);
  expect(logLines.filter((line) => line.includes('after its last retry'))).toHaveLength(1);
});
