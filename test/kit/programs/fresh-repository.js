import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, temporaryFolder } from './processes.js';

/** A repository of the files as they are now, committed or not. */
export function freshRepository() {
  const folder = temporaryFolder();
  const git = (cwd, ...parameters) => execFileSync('git', parameters, { cwd, encoding: 'utf8' });

  const files = git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((file) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(folder, file));
  }

  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--all');
  git(folder, ...author, 'commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
  return folder;
}
