import {
  assignablePermissions,
  builtInRoles,
  SUPERADMIN,
} from '../../../core/access/permissions.ts';
import type { Call } from '../../../core/call/call.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { quote } from '../row.ts';
import type { ImportCounts, ImportRequest } from './import-request.ts';
import { findUnknownNames, organizationSlug } from './read/choose-slug.ts';
import { isRoleSlug } from './read/file-role.ts';
import { listParts, PART_SIZE } from './read/list-parts.ts';
import { readFiles } from './read/read-files.ts';
import { openScratch } from './read/scratch.ts';
import type { Part } from './records.ts';
import { sources } from './sources/sources.ts';
import type { Plan, Target } from './store/plan.ts';
import { storeBatch } from './store/store-batch.ts';

/** The part of the progress bar that reading takes. */
const READING = 0.2;

/**
 * Imports into the directory of the call's application, and sends no mail. It writes nothing until
 * it has read every file. It adds to `counts` as it goes, so that the caller can say how far it got
 * if it throws.
 */
export async function importOrganizations(
  call: Call,
  request: ImportRequest,
  counts: ImportCounts,
): Promise<void> {
  checkChoices(call, request);

  using scratch = openScratch();
  const reading = { request, source: sources[request.from], config: call.config, scratch };

  await readFiles(reading, (share) => request.onProgress(share * READING));

  const [unknown] = findUnknownNames(request, scratch.organizations());
  if (unknown !== undefined) {
    throw new OperatorError(
      `--owner or --slug names ${quote(unknown)}, which is no organization's old id or slug in these files, or was refused. Nothing was written.`,
    );
  }

  const total = scratch.countMembers();
  let batch: Part[] = [];
  let [size, done] = [0, 0];
  let earlier: Target | undefined;

  async function flush(): Promise<void> {
    if (batch.length === 0) return;

    const { plan, last } = await storeBatch(call, reading, batch, earlier);
    await report(request, plan, counts);

    done += batch.reduce((sum, part) => sum + part.members.length, 0);
    request.onProgress(READING + ((1 - READING) * done) / Math.max(total, 1));
    [batch, size, earlier] = [[], 0, last];
  }

  for (const part of listParts(reading)) {
    if ('cause' in part) {
      await request.onRefusals([part]);
      continue;
    }

    const rows = 1 + part.roles.length + part.members.length;
    if (size + rows > PART_SIZE) await flush();

    batch.push(part);
    size += rows;
  }

  await flush();
}

function checkChoices({ config }: Call, { roles, slugs, permissions }: ImportRequest): void {
  const catalog = assignablePermissions(config);

  for (const slug of roles.values()) {
    if (slug === '' || (isRoleSlug(slug) && slug !== SUPERADMIN)) continue;
    throw new OperatorError(
      `--role: ${quote(slug)} cannot be a role's slug. Use up to 40 of a-z, 0-9 and inner hyphens, and not ${SUPERADMIN}.`,
    );
  }

  for (const slug of slugs.values()) {
    const [issue] = organizationSlug.safeParse(slug).error?.issues ?? [];
    if (issue) throw new OperatorError(`--slug: ${quote(slug)} is not a slug. ${issue.message}`);
  }

  for (const key of [...permissions.values()].flat()) {
    if (catalog.includes(key)) continue;
    throw new OperatorError(
      `--permission: ${quote(key)} is not one of Postern's permissions, nor in POSTERN_PERMISSIONS.`,
    );
  }
}

async function report(request: ImportRequest, plan: Plan, counts: ImportCounts): Promise<void> {
  counts.organizations += plan.organizations.length;
  counts.roles += plan.roles.filter(({ slug }) => !builtInRoles.has(slug)).length;
  counts.members += plan.members.length;
  counts.organizationsThere += plan.organizationsThere;
  counts.membersThere += plan.membersThere;

  for (const [position, message] of plan.warnings) request.warn(position, message);
  if (plan.refusals.length > 0) await request.onRefusals(plan.refusals);
}
