import { z } from 'zod';
import type { Application } from '../../../core/applications/application.ts';
import { changePolicy, policyInput } from '../../../core/applications/policy-input.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp, name } from './change-set-up.ts';
import { checkAudience, checkBotCheck, checkDefaultLanguage } from './check-application.ts';
import { createDirectory, readDirectory } from './directories.ts';
import { readApplication } from './read-applications.ts';

/** Limited because every replica keeps all applications in memory. */
const MAX_APPLICATIONS = 10_000;

const createInput = z.object({
  name,
  directoryId: z.string().nullish(),
  policy: policyInput.nullish(),
});

/** Creates a new directory unless one is given, so that accounts are never shared by accident. */
export function createApplication(
  call: Call,
  input: unknown,
  applicationId = newId(),
): Promise<Application> {
  const details = parseInput(createInput, input);

  return changeSetUp(call, async (tx) => {
    if ((await tx.db.em.count(ApplicationRow)) >= MAX_APPLICATIONS) {
      throw conflict('LIMIT_REACHED', `There may be ${MAX_APPLICATIONS} applications.`);
    }

    const { id: directoryId } =
      details.directoryId == null
        ? await createDirectory(tx, details)
        : await readDirectory(tx, details.directoryId);

    await tx.db.em.insert(ApplicationRow, {
      id: applicationId,
      directoryId,
      name: details.name,
      policy: changePolicy({}, details.policy ?? {}),
      createdAt: tx.clock.now(),
    });
    const application = await readApplication(tx, applicationId);
    checkBotCheck(tx, application);
    checkDefaultLanguage(application);
    await checkAudience(tx, application);

    await recordEvent(tx, { type: 'application.created', data: { applicationId, directoryId } });
    return application;
  });
}
