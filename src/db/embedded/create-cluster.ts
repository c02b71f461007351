import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Cluster, PASSWORD_FILE, type ServerOptions, USER } from './cluster.ts';
import { suitableInstallations } from './installations/choose.ts';
import type { Installation } from './installations/inspect.ts';
import { postgresEnvironment, programIn } from './installations/programs.ts';
import { unprivileged } from './unprivileged.ts';

const draftPrefix = 'postgres-draft-';
const abandonedAfterMs = 10 * 60_000;

/** Creates the cluster, unless it exists, with the best installation that is able to. */
export async function ensureCluster(cluster: Cluster, options: ServerOptions): Promise<void> {
  await mkdir(cluster.dataDir, { recursive: true, mode: 0o700 });
  await removeAbandonedDrafts(cluster.dataDir);
  if (existsSync(cluster.folder)) return;

  // An installation can report its version and still lack files that initdb needs. The next one
  // is tried then, and if none succeeds, the first failure is the one to report.
  const failures: unknown[] = [];
  try {
    for await (const installation of suitableInstallations(options)) {
      try {
        return await createCluster(cluster, installation, options.durable);
      } catch (error) {
        failures.push(error);
      }
    }
  } catch (noneLeft) {
    throw failures[0] ?? noneLeft;
  }
}

/**
 * Builds the cluster in a draft folder and then renames it, so that neither a crash nor another
 * process doing the same leaves half of one.
 */
async function createCluster(
  cluster: Cluster,
  installation: Installation,
  durable: boolean,
): Promise<void> {
  const draft = await mkdtemp(join(cluster.dataDir, draftPrefix));
  try {
    await initialize(draft, installation, durable);
    await rename(join(draft, 'data'), cluster.folder);
  } catch (error) {
    if (!existsSync(cluster.folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function initialize(
  draft: string,
  { bin, major }: Installation,
  durable: boolean,
): Promise<void> {
  const password = randomBytes(24).toString('hex');
  await writeFile(join(draft, PASSWORD_FILE), password, { mode: 0o600, flush: durable });

  const [program, ...parameters] = unprivileged(draft, [
    programIn(bin, 'initdb'),
    `--pgdata=${join(draft, 'data')}`,
    `--username=${USER}`,
    `--pwfile=${join(draft, PASSWORD_FILE)}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    ...localeOptions(major),
    ...(durable ? [] : ['--no-sync']),
  ]);
  await promisify(execFile)(program, parameters, { env: postgresEnvironment() });

  await rename(join(draft, PASSWORD_FILE), join(draft, 'data', PASSWORD_FILE));
}

/**
 * Text sorts by code point, and lower() knows all of Unicode, which searches rely on. From version
 * 17 PostgreSQL has such a locale built in, the same in every build. Older versions take letter
 * case from the C library. ICU is avoided, since builds differ in its version or lack it.
 */
function localeOptions(major: number): string[] {
  if (major >= 17) return ['--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];

  const names: Partial<Record<NodeJS.Platform, string>> = { darwin: 'en_US.UTF-8', win32: 'en-US' };
  return ['--locale=C', `--lc-ctype=${names[process.platform] ?? 'C.UTF-8'}`];
}

async function removeAbandonedDrafts(dataDir: string): Promise<void> {
  for (const name of await readdir(dataDir)) {
    if (!name.startsWith(draftPrefix)) continue;

    const draft = await stat(join(dataDir, name)).catch(() => undefined);
    if (draft && Date.now() - draft.mtimeMs > abandonedAfterMs) {
      await rm(join(dataDir, name), { recursive: true, force: true });
    }
  }
}
