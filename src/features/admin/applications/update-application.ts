import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Application } from '../../../core/applications/application.ts';
import { changePolicy, policyInput } from '../../../core/applications/policy-input.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp, name } from './change-set-up.ts';
import {
  checkAudience,
  checkBotCheck,
  checkDeactivation,
  checkDefaultLanguage,
  checkMethods,
} from './check-application.ts';
import { asStored, readApplicationRow } from './read-applications.ts';
import { isStricter, queueSessionReview, reviewSessions } from './review-sessions.ts';

const updateInput = z.object({
  applicationId: z.string(),
  name: name.nullish(),
  active: z.boolean().nullish(),
  policy: policyInput.nullish(),
  expectedVersion: z.int().nullish(),
  force: z.boolean().nullish(),
});

function changedFields(before: Application, after: Application): string[] {
  const flatten = ({ name, active, policy }: Application) => ({ name, active, ...policy });
  const old: Record<string, unknown> = flatten(before);

  return Object.entries(flatten(after))
    .filter(([field, value]) => !isDeepStrictEqual(value, old[field]))
    .map(([field]) => field);
}

async function update(tx: Call, input: z.output<typeof updateInput>): Promise<Application> {
  const row = await readApplicationRow(tx, input.applicationId);
  checkVersion(row, input.expectedVersion);

  const changes = {
    name: input.name ?? row.name,
    active: input.active ?? row.active,
    policy: changePolicy(row.policy, input.policy ?? {}),
    version: row.version + 1,
  };
  const before = asStored(row);
  const after = asStored({ ...row, ...changes });
  const fields = changedFields(before, after);
  if (fields.length === 0) return before;

  if (before.active && !after.active) checkDeactivation(tx, after);
  if (!before.active && after.active && row.reviewSessionsAfter) {
    throw conflict('SESSIONS_STILL_ENDING', 'Its sessions are still being ended. Try again soon.');
  }
  if (!input.force) checkMethods(tx, before, after);
  if (fields.includes('botCheck')) checkBotCheck(tx, after);
  checkDefaultLanguage(after);
  await checkAudience(tx, after);

  // This lock waits for sign-ins that are using the old policy, so the review sees their sessions.
  await tx.db.kysely
    .selectFrom('applications')
    .select('id')
    .where('id', '=', row.id)
    .forUpdate()
    .execute();
  await tx.db.em.nativeUpdate(ApplicationRow, row.id, changes);
  if (isStricter(before, after)) await queueSessionReview(tx, row.id);
  await recordEvent(tx, { type: 'application.updated', data: { applicationId: row.id, fields } });
  return after;
}

/**
 * Updates an application, and then revokes the sessions that its new policy does not allow. If
 * there are very many sessions, background work finishes the review. A caller that has a transaction
 * open calls `reviewSessions` after it, so that sign-ins do not wait for the review.
 */
export async function updateApplication(call: Call, input: unknown): Promise<Application> {
  const change = parseInput(updateInput, input);
  const application = await changeSetUp(call, (tx) => update(tx, change));

  if (!call.db.inTransaction) await reviewSessions(call, application.id);
  return application;
}
