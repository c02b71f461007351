import { execFile } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { restoreLibraryLinks } from './npm-build.ts';
import { postgresEnvironment, programIn, reasonOf } from './programs.ts';

/** A PostgreSQL server whose programs are on this machine. */
export interface Installation {
  /** The folder that holds `postgres` and `initdb`. */
  bin: string;
  /** Such as `15.4` or `19beta1`. */
  version: string;
  major: number;
}

const timeoutMs = 20_000;

/**
 * The folder where the server in `folder` really lives, since a link on PATH may have no `initdb`
 * beside it. A client-only install, such as libpq, has no server and gives undefined.
 */
export function findServerFolder(folder: string): string | undefined {
  const server = programIn(folder, 'postgres');
  return existsSync(server) ? dirname(realpathSync(server)) : undefined;
}

/** Asks the server for its version. An error's message completes a sentence about the folder. */
export async function inspect(bin: string): Promise<Installation> {
  if (!existsSync(programIn(bin, 'initdb'))) throw new Error('has no initdb program');
  restoreLibraryLinks(bin);

  const { stdout } = await promisify(execFile)(programIn(bin, 'postgres'), ['--version'], {
    env: postgresEnvironment(),
    timeout: timeoutMs,
    killSignal: 'SIGKILL',
  }).catch((cause: unknown) => {
    throw new Error(`has a postgres program that does not run (${reasonOf(cause)})`, { cause });
  });

  const version = /\(PostgreSQL\) (\d[\w.]*)/.exec(stdout)?.[1];
  if (!version) throw new Error('has a postgres program that reports no version');

  return { bin, version, major: Number.parseInt(version, 10) };
}
