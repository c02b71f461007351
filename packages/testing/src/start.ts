import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { connect, type TestPostern } from './connect.ts';
import { CONNECTION_VARIABLE, type Connection } from './connection.ts';
import { type Command, findLauncher, runCommand } from './server/command.ts';
import { environmentFor } from './server/environment.ts';
import { freePort, type Server, serve } from './server/serve.ts';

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
  /** Variables for another process, in which `connectPostern` then finds this server. */
  readonly env: Record<string, string>;
  /** Runs a `postern` command on this server's data, and returns what it prints. */
  run(...words: string[]): Promise<string>;
  /** The last 100,000 characters of the server's log. */
  log(): string;
  /** Stops the server, and removes all its data. */
  stop(): Promise<void>;
}

interface Application {
  id: string;
  directoryId: string;
  policy: { audience: string | null };
}

const START_MILLISECONDS = 120_000;

/** Applies the file, and returns the id of the application that has the key. */
async function applyConfig(
  command: Command,
  { config, application }: PosternOptions,
): Promise<string> {
  if (config === undefined) {
    if (application === undefined) return 'default';
    throw new TypeError('application names a key in a file, so it needs config.');
  }

  const applied: { ids: { applications: Record<string, string> } } = JSON.parse(
    await runCommand(command, ['apply', resolve(config), '--json']),
  );
  const id = application === undefined ? 'default' : applied.ids.applications[application];
  if (id) return id;
  throw new Error(`${config} has no application with the key "${application}".`);
}

async function makeKeys(command: Command, url: string, applicationId: string): Promise<Connection> {
  const run = (...words: string[]) => runCommand(command, words);
  const { id, directoryId, policy }: Application = JSON.parse(
    await run('applications', 'show', applicationId),
  );

  const [adminKey, serviceKey] = await Promise.all([
    run('admin-keys', 'create', 'tests', '--directory', directoryId),
    run('service-keys', 'create', 'tests'),
  ]);
  return { url, applicationId: id, audience: policy.audience ?? id, adminKey, serviceKey };
}

/**
 * Starts a real Postern on localhost, with a database of its own in a temporary folder. It takes
 * nothing from your environment or your `.env`, and sends no mail.
 */
export async function startPostern(options: PosternOptions = {}): Promise<StartedPostern> {
  const { settings = {}, signal = AbortSignal.timeout(START_MILLISECONDS) } = options;
  const launcher = findLauncher(options.posternFolder);
  const url = `http://localhost:${await freePort(options.port)}`;
  const folder = await mkdtemp(join(tmpdir(), 'postern-testing-'));

  let server: Server | undefined;
  async function stop(): Promise<void> {
    await server?.stop();
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  }

  try {
    const command = { launcher, folder, env: environmentFor({ folder, url }, settings) };
    const applicationId = await applyConfig(command, options);

    server = serve(command);
    await server.ready(url, signal);
    const connection = await makeKeys(command, url, applicationId);

    return {
      ...connect(connection),
      env: { [CONNECTION_VARIABLE]: JSON.stringify(connection) },
      run: (...words) => runCommand(command, words),
      log: server.log,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
