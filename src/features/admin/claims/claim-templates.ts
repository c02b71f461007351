import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { Claims } from '../../../core/claims/claim-names.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp } from '../applications/change-set-up.ts';
import { readApplicationRow } from '../applications/read-applications.ts';
import { claimTemplate } from './template-input.ts';

const removeInput = z.object({
  applicationId: z.string().nullish(),
  expectedVersion: z.int().nullish(),
});
const setInput = removeInput.extend({ template: claimTemplate });

/** Returns null if the application, by default the call's, has no template. */
export async function readClaimTemplate(
  call: Call,
  applicationId?: string | null,
): Promise<Claims | null> {
  const row = await readApplicationRow(call, applicationId ?? call.application.id);
  return row.claimTemplate ?? null;
}

function store(
  call: Call,
  input: z.output<typeof removeInput>,
  template: Claims | null,
): Promise<void> {
  return changeSetUp(call, async (tx) => {
    const row = await readApplicationRow(tx, input.applicationId ?? tx.application.id);
    checkVersion(row, input.expectedVersion);
    if (isDeepStrictEqual(row.claimTemplate ?? null, template)) return;

    // Raw SQL, because the ORM would read keys such as `$in` as its own operators.
    await tx.db.query(
      'update applications set claim_template = $2, version = version + 1 where id = $1',
      [row.id, template && JSON.stringify(template)],
    );
    await recordEvent(tx, {
      type: template ? 'claim_template.saved' : 'claim_template.deleted',
      data: { applicationId: row.id, ...(template && { claims: Object.keys(template) }) },
    });
  });
}

/** Replaces an application's template. Setting the same one again changes nothing. */
export async function setClaimTemplate(call: Call, input: unknown): Promise<Claims> {
  const parsed = parseInput(setInput, input);

  await store(call, parsed, parsed.template);
  return parsed.template;
}

/** Succeeds whether or not the application has a template. */
export async function deleteClaimTemplate(call: Call, input: unknown): Promise<void> {
  await store(call, parseInput(removeInput, input), null);
}
