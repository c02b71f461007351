import type { Call } from '../../../core/call/call.ts';
import { tokenQuestion } from '../../../core/claims/hook-claims.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { Verdict } from '../../../core/hooks/hook-answer.ts';
import { withinWaitingLimits } from '../../../core/hooks/limit-waiting.ts';
import { hookUserOf, type Question } from '../../../core/hooks/question.ts';
import { sendQuestion } from '../../../core/hooks/send-question.ts';
import { signInQuestion } from '../../../core/sign-in/steps/ask-sign-in-hook.ts';
import { newUserQuestion } from '../../../core/users/vet-new-user.ts';
import type { HookKind } from '../../../db/entities/application.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { asStored, readApplicationRow } from '../applications/read-applications.ts';
import { hookKey } from './hook-input.ts';

function sampleQuestion(call: Call, kind: HookKind): Question {
  const user = hookUserOf({ id: newId(), email: 'sample@example.com', emailVerified: true });

  switch (kind) {
    case 'BEFORE_USER_CREATED':
      return newUserQuestion('PASSWORD', user.id, user);

    case 'BEFORE_SIGN_IN':
      return signInQuestion(call, {
        user,
        proof: { method: 'PASSWORD', amr: ['pwd'] },
        isFirst: false,
      });

    case 'BEFORE_TOKEN': {
      const rights = { organizationId: null, roleSlugs: [], permissions: [] };
      return tokenQuestion(call, { user, sessionId: newId(), mfa: false, rights });
    }
  }
}

/** Calls a hook about a made-up user, even if it is turned off. Its answer changes nothing. */
export async function testHook(
  call: Call,
  input: unknown,
): Promise<Verdict & { milliseconds: number }> {
  const { applicationId, kind } = parseInput(hookKey, input);
  const row = await readApplicationRow(call, applicationId ?? call.application.id);
  const hook = row.hooks?.[kind];
  if (!hook) throw notFound('hook');

  await recordEvent(call, { type: 'hook.tested', data: { applicationId: row.id, kind } });

  const there = { ...call, application: asStored(row) };
  const question = sampleQuestion(there, kind);
  const start = performance.now();
  const verdict = await withinWaitingLimits(there, question, () =>
    sendQuestion(there, hook, question, { test: true }),
  );
  return { ...verdict, milliseconds: Math.round(performance.now() - start) };
}
