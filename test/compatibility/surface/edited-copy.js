// A release never changes, so these edits of 0.1.0 stay valid whatever happens to today's source.
import {
  cpSync,
  mkdtempDisposableSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { treeOf } from '../harness/install-release.js';

/** Most of these rename a thing, which removes one name and adds another. */
// biome-ignore format: one edit to a line
const edits = [
  ['src/platform/config/settings.ts', 'POSTERN_MAX_DEVICES', 'POSTERN_DEVICE_LIMIT'],
  ['src/platform/rate-limits/budgets.ts', 'dataExport:', 'ownData:'],
  ['src/cli/migrate.ts', "command('migrate')", "command('upgrade').argument('<target>')"],
  ['src/cli/keys.ts', "'--force'", "'--now'"],
  ['src/cli/keys.ts', ".argument('<kid>', 'the id of the key')", ''],
  ['src/cli/users-import.ts', "'month-first'", "'year-first'"],
  ['src/cli/users-export.ts', ".option('-o, --output", ".requiredOption('--output"],
  ['src/rest/health.ts', "'/healthz'", "'/livez'"],
  ['src/sessions/claims.ts', 'did:', 'device:'],
  ['src/platform/errors.ts', 'LAST_OWNER: ', 'ONLY_OWNER: '],
  ['src/platform/error-reasons.ts', 'NOT_LOCAL:', 'REMOTE:'],
  ['src/events/catalog/mfa.ts', 'user.magic_link_requested', 'user.link_requested'],
  ['src/access/permissions.ts', "'sso.manage'", "'sso.change'"],
  ['src/wiring/metrics.ts', 'postern_jobs_waiting', 'postern_jobs_queued'],
  ['package.json', '"postern": "bin/', '"gate": "bin/'],
  ['packages/client/package.json', '"./apollo"', '"./link"'],
  ['packages/client/src/index.ts', '{ supportsPasskeys }', '{ supportsPasskeys as hasPasskeys }'],
  ['packages/client/src/settings.ts', 'trustedOrigins?:', 'origins?:'],
  ['packages/verify/src/index.ts', 'type Check,', 'type Check as Guard,'],
  ['src/db/migrations/20261224191025-sign-up-hash.ts', 'default 0', 'default 1'],
  ['src/db/generated/migrations.ts', /.*application-indexes.*/, ''],
  ['schema/common.graphql', 'hasPreviousPage:', 'hasEarlierPage:'],
  ['src/cli/main.ts', './keys.ts', './signing-keys.ts'],
];

/** Exactly what the checks must say of those edits. */
export const findings = {
  settings: ['budget dataExport', 'setting POSTERN_MAX_DEVICES'],
  commands: [
    'argument 1 of "postern keys revoke"',
    'choice month-first for flag --date-order of "postern users import"',
    'command "postern migrate"',
    'flag --force of "postern keys rotate"',
    'flag -o of "postern users export"',
    'a value for flag -o of "postern users export"',
  ],
  demands: ['flag --output of "postern users export" is required'],
  routes: ['route GET /healthz', 'route HEAD /healthz'],
  claims: ['claim did (string) in the token of a user on a device'],
  errors: ['error code LAST_OWNER', 'error reason NOT_LOCAL'],
  events: ['event type user.magic_link_requested'],
  permissions: ['permission sso.manage'],
  metrics: ['metric postern_jobs_waiting'],
  exports: [
    'bin postern',
    'entry point @postern/client/apollo',
    'export createPosternLink of @postern/client/apollo',
    'export supportsPasskeys of @postern/client',
    'member trustedOrigins of type ClientOptions of @postern/client',
    'type Check of @postern/verify',
  ],
  migrations: [
    'applied migration Migration20261221075956',
    'unedited migration 20261221075956-application-indexes.ts (b5b8e778)',
    'unedited migration 20261224191025-sign-up-hash.ts (9255ae81)',
  ],
  schema: [expect.stringMatching(/PageInfo.*hasPreviousPage.* removed/)],
};

/** A disposable folder, whose `path` holds the release with the edits. */
export function editedCopy(release) {
  const copy = mkdtempDisposableSync(join(tmpdir(), 'postern-edited-'));
  const at = (file) => join(copy.path, file);

  for (const entry of ['bin', 'package.json', 'packages', 'schema', 'src', 'tsconfig.json']) {
    cpSync(join(treeOf(release), entry), at(entry), { recursive: true });
  }
  symlinkSync(join(treeOf(release), 'node_modules'), at('node_modules'));

  for (const [file, old, replacement] of edits) {
    writeFileSync(at(file), readFileSync(at(file), 'utf8').replace(old, replacement));
  }
  rmSync(at('src/db/migrations/20261221075956-application-indexes.ts'));
  renameSync(at('src/cli/keys.ts'), at('src/cli/signing-keys.ts'));
  return copy;
}
