import type { StoredHook } from '../../db/entities/application.ts';
import { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';
import { recordRefusal } from '../events/record-refusal.ts';
import type { Verdict } from './hook-answer.ts';
import type { Question } from './question.ts';

/** Tells the operator of a refusal or a failure. The verdict stands even if that cannot be done. */
export async function reportVerdict(
  call: Call,
  { onFailure }: StoredHook,
  { kind, data: { user, method } }: Question,
  verdict: Verdict,
): Promise<void> {
  if (verdict.outcome === 'ALLOWED') return;

  const about = { applicationId: call.application.id, kind, method };
  if (verdict.outcome === 'FAILED') {
    const { failure, detail } = verdict;
    call.log.warn({ ...about, failure, detail, onFailure }, 'A hook failed');
  }

  try {
    // A sign-up's user is not committed yet, and may never be.
    const userId = (await call.db.em.count(User, user.id)) > 0 ? user.id : null;

    if (verdict.outcome === 'REFUSED') {
      await recordRefusal(call, { type: 'hook.refused', userId, data: about });
    } else {
      const data = { ...about, failure: verdict.failure, onFailure };
      await recordRefusal(call, { type: 'hook.failed', userId, data }, { detail: verdict.detail });
    }
  } catch (err) {
    call.log.warn({ err }, "A hook's refusal or failure went unrecorded");
  }
}
