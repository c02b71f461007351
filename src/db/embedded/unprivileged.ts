import { spawnSync } from 'node:child_process';
import { lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { OperatorError } from '../../platform/errors/errors.ts';

export type CommandLine = [program: string, ...parameters: string[]];

const nobody = 65534;

/**
 * PostgreSQL refuses to run as root, and another user cannot enter a private folder such as root's
 * home. For root, this wraps a command so that it runs under another id and still reaches `folder`.
 */
export function unprivileged(folder: string, command: CommandLine): CommandLine {
  if (process.getuid?.() !== 0) return command;

  const owner = statSync(folder).uid;
  const reaches = ([program, ...parameters]: CommandLine) =>
    spawnSync(program, [...parameters, 'test', '-w', folder, '-a', '-x', command[0]]).status === 0;

  // In a user namespace the process is not root, but can still use the files that root owns.
  const inNamespace: CommandLine = ['unshare', '--user'];
  if (owner === 0 && reaches(inNamespace)) return [...inNamespace, ...command];

  // Containers often have no user namespaces. There the process runs as another user, and keeps
  // only the capability to bypass file permissions.
  const user = owner === 0 ? nobody : owner;
  const asUser: CommandLine = [
    'setpriv',
    `--reuid=${user}`,
    `--regid=${nobody}`,
    '--clear-groups',
    '--securebits=+no_setuid_fixup',
    '--inh-caps=-all,+dac_override',
    '--ambient-caps=+dac_override',
  ];
  if (reaches(asUser)) {
    if (owner !== user) handOver(folder, user);
    return [...asUser, ...command];
  }

  throw new OperatorError(
    'The embedded PostgreSQL cannot run as root here. Run Postern as an ordinary user, or set DATABASE_URL.',
  );
}

function handOver(folder: string, user: number): void {
  for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    lchownSync(join(folder, entry), user, nobody);
  }
  lchownSync(folder, user, nobody);
}
