import { globSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { findNpmBuild } from './npm-build.ts';
import { programIn } from './programs.ts';

const systemPlaces = [
  // Debian and Ubuntu
  'usr/lib/postgresql/*/bin',
  // RHEL and Fedora, Alpine, and a build from source
  'usr/pgsql-*/bin',
  'usr/libexec/postgresql*',
  'usr/local/pgsql/bin',
  // Homebrew and Postgres.app
  '{opt/homebrew,usr/local,home/linuxbrew/.linuxbrew}/opt/postgresql*/bin',
  'Applications/Postgres.app/Contents/Versions/*/bin',
  // conda, installed for all users
  'opt/conda/{bin,envs/*/bin}',
];

const condaInHome =
  '{miniforge3,miniconda3,anaconda3,mambaforge,micromamba,.conda,.local/share/mamba}/{bin,envs/*/bin}';

/**
 * The folders that may hold PostgreSQL's programs, best first. It is a generator so that a search
 * that ends on PATH reads no other folder.
 */
export function* placesToLook(): Generator<string> {
  const { PATH = '', HOME, CONDA_PREFIX, MAMBA_ROOT_PREFIX, ProgramFiles } = process.env;

  // A relative entry would run a program from whichever folder Postern was started in.
  yield* PATH.split(delimiter).filter((folder) => isAbsolute(folder));

  for (const pattern of systemPlaces) yield* foldersMatching('/', pattern);
  yield* foldersMatching(ProgramFiles, 'PostgreSQL/*/bin');
  yield* foldersMatching(CONDA_PREFIX, '{bin,Library/bin}');
  yield* foldersMatching(MAMBA_ROOT_PREFIX, '{bin,envs/*/bin}');
  yield* foldersMatching(HOME, condaInHome);

  const npmBuild = findNpmBuild();
  if (npmBuild) yield npmBuild;
}

/** Where the names of the folders hold a version, the newest comes first. */
function foldersMatching(root: string | undefined, pattern: string): string[] {
  if (!root) return [];

  return globSync(pattern, { cwd: root })
    .map((folder) => join(root, folder))
    .filter(hasTrustedServer)
    .sort((one, other) => other.localeCompare(one, 'en', { numeric: true }));
}

/** Nobody asked for these folders, so a program that another user could have changed is not run. */
function hasTrustedServer(bin: string): boolean {
  try {
    const { uid } = statSync(programIn(bin, 'postgres'));
    return uid === 0 || uid === process.getuid?.();
  } catch {
    return false;
  }
}
