import { expect, onTestFinished, vi } from 'vitest';
import { freePort } from '../../kit/free-port.js';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newInstallation } from '../../kit/programs/command.js';
import { patiently } from '../../kit/programs/processes.js';

export const ISSUER = 'https://id.example.com';
export const SECRET_KEY = 'a secret key that is only for tests';

const production = {
  NODE_ENV: 'production',
  POSTERN_PUBLIC_URL: ISSUER,
  POSTERN_SECRET_KEY: SECRET_KEY,
  POSTERN_DATABASE_TIMEOUT: '8',
  // Few enough that the load keeps them busy, and that losing some shows.
  POSTERN_DATABASE_POOL_SIZE: '3',
  // The limiters never trip, and ask their store at least once a second.
  POSTERN_BUDGETS: '*=6000/1',
  // Any outage may outlast the grace period, so a retry must be safe without it.
  POSTERN_REFRESH_GRACE: '0',
};

async function newReplica(settings) {
  const metricsPort = await freePort();
  const installation = await newInstallation({ ...settings, POSTERN_METRICS_PORT: metricsPort });
  const runs = [];

  return {
    ...installation,
    async start(more) {
      runs.push(await installation.serve(more));
    },
    stop(signal) {
      runs.at(-1).signal(signal);
      return runs.at(-1).ended;
    },
    output: () => runs.map(({ stdout, stderr }) => stdout + stderr).join(''),
    status: async (path) => (await fetch(installation.url + path)).status,
    metrics: async () => (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text(),
  };
}

function mailboxOf(smtp) {
  async function take(to, subject) {
    const { text } = await vi.waitUntil(
      () =>
        smtp.accepted.findLast((one) => one.recipients.includes(to) && subject.test(one.subject)),
      patiently,
    );
    return { token: /[?&]token=([\w.-]+)/.exec(text)?.[1], code: /\b\d{6}\b/.exec(text)?.[0] };
  }
  return { take };
}

/**
 * Two `postern serve` processes in production mode, started at once, and their mail server. The kit
 * takes it for a Postern, and then talks to the first replica.
 */
export async function deploy(database, settings = {}) {
  const smtp = await startSmtpServer();
  onTestFinished(smtp.stop);

  const shared = { ...production, DATABASE_URL: database.url, SMTP_URL: smtp.url, ...settings };
  const replicas = [await newReplica(shared), await newReplica(shared)];
  await Promise.all(replicas.map((replica) => replica.start()));

  return {
    replicas,
    smtp,
    api: replicas[0].api,
    mail: mailboxOf(smtp),
    clock: { now: () => new Date() },
  };
}

/** Each replica is ready, holds on to no connection, and never met an error that it did not expect. */
export async function expectHealthy({ replicas }) {
  for (const replica of replicas) {
    await expect.poll(() => replica.status('/readyz'), patiently).toBe(200);
    await expect.poll(replica.metrics, patiently).toContain('connections{state="busy"} 0');

    const lines = replica.output().split('\n');
    expect(lines.filter((line) => /INTERNAL_SERVER_ERROR|^[^{]/.test(line))).toEqual([]);
  }
}
