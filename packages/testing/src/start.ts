import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, type TestPostern } from './connect.ts';
import type { Connection } from './connection.ts';
import { refuseUnknownOptions } from './known-options.ts';
import { environmentFor } from './server/environment.ts';
import { freePort } from './server/free-port.ts';
import { findLauncher } from './server/launcher.ts';
import { type Supervised, supervise } from './server/supervised.ts';

export interface PosternOptions {
  /** Postern's settings, such as `POSTERN_ORIGINS`, and the variables that `config` refers to. */
  settings?: Record<string, string>;
  /** The path of a file for `postern apply`. */
  config?: string;
  /** The key of the application in `config` that users sign in to. By default the default one. */
  application?: string;
  /** By default a free one. */
  port?: number;
  /** A checkout of Postern to run, instead of the installed package `postern`. */
  posternFolder?: string;
  /** Gives up the start. By default after two minutes. */
  signal?: AbortSignal;
}

export interface StartedPostern extends TestPostern {
  /** Runs a `postern` command on this server's data, and returns what it prints. */
  run(...words: string[]): Promise<string>;
  /** The last 100,000 characters of the server's log. */
  log(): string;
  /** Stops the server, and removes all its data. The end of this process does so too. */
  stop(): Promise<void>;
}

interface Application {
  id: string;
  directoryId: string;
  policy: { audience: string | null };
}

const OPTIONS = ['settings', 'config', 'application', 'port', 'posternFolder', 'signal'];
const START_MILLISECONDS = 120_000;
const POLL_MILLISECONDS = 50;

/** Applies the file, and returns the id of the application that has the key. */
async function applyConfig(
  { run }: Supervised,
  { config, application }: PosternOptions,
): Promise<string> {
  if (config === undefined) {
    if (application === undefined) return 'default';
    throw new TypeError('application names a key in a file, so it needs config.');
  }

  const applied: { ids: { applications: Record<string, string> } } = JSON.parse(
    await run('apply', resolve(config), '--json'),
  );
  const id = application === undefined ? 'default' : applied.ids.applications[application];
  if (id) return id;
  throw new Error(`${config} has no application with the key "${application}".`);
}

async function serve(postern: Supervised, url: string): Promise<void> {
  let isRunning = true;
  const serving = postern.serve().finally(() => {
    isRunning = false;
  });

  while (isRunning) {
    const answer = await fetch(`${url}/readyz`).catch(() => undefined);
    if (answer?.ok) return;
    await sleep(POLL_MILLISECONDS);
  }
  throw new Error(`Postern did not start. ${postern.log().trim() || (await serving)}`);
}

async function makeKeys({ run }: Supervised, url: string, wanted: string): Promise<Connection> {
  const shown: Promise<Application> = run('applications', 'show', wanted).then(JSON.parse);
  const adminKeyFor = (directory: string) =>
    run('admin-keys', 'create', 'tests', '--directory', directory);

  const [{ id, policy }, adminKey, serviceKey] = await Promise.all([
    shown,
    wanted === 'default' ? adminKeyFor(wanted) : shown.then((one) => adminKeyFor(one.directoryId)),
    run('service-keys', 'create', 'tests', '--renew-sessions'),
  ]);
  return { url, applicationId: id, audience: policy.audience ?? id, adminKey, serviceKey };
}

/**
 * Starts a real Postern on localhost, with a database of its own in a temporary folder. It takes
 * nothing from your environment or your `.env`, and sends no mail.
 */
export async function startPostern(options: PosternOptions = {}): Promise<StartedPostern> {
  refuseUnknownOptions('startPostern', options, OPTIONS);
  const { settings = {}, signal = AbortSignal.timeout(START_MILLISECONDS) } = options;
  const launcher = findLauncher(options.posternFolder);
  const url = `http://localhost:${await freePort(options.port)}`;

  const postern = supervise(launcher, environmentFor(url, settings));
  const { run, log, stop } = postern;
  signal.addEventListener('abort', stop);

  let step = options.config ? 'applying the configuration file' : 'starting the server';
  try {
    signal.throwIfAborted();
    const applicationId = await applyConfig(postern, options);
    step = 'starting the server';
    await serve(postern, url);
    step = 'making its keys';
    const connection = await makeKeys(postern, url, applicationId);

    signal.throwIfAborted();
    postern.moveToBackground();
    return { ...connect(connection), run, log, stop };
  } catch (error) {
    const { aborted, reason: cause } = signal;
    await stop();
    if (!aborted) throw error;

    const how = cause?.name === 'TimeoutError' ? 'timed out' : 'was given up';
    throw new Error(`The start of Postern ${how} while ${step}. ${log()}`.trim(), { cause });
  } finally {
    signal.removeEventListener('abort', stop);
  }
}
