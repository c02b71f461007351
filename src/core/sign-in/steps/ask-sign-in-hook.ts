import { isDeepStrictEqual } from 'node:util';
import { User } from '../../../db/entities/user.ts';
import type { Call } from '../../call/call.ts';
import { recordEvent } from '../../events/record-event.ts';
import { askHook } from '../../hooks/ask-hook.ts';
import { type HookUser, hookClientOf, hookOf, hookUserOf } from '../../hooks/question.ts';
import { metadataAnswer } from '../../users/hook-metadata.ts';
import type { Proof } from '../proof.ts';
import type { Attempt, Step } from '../step.ts';

interface SignIn extends Pick<Attempt, 'riskReasons'> {
  user: HookUser;
  proof: Pick<Proof, 'method' | 'amr' | 'mfa' | 'organizationId' | 'reused'>;
  isFirst: boolean;
}

export function signInQuestion(call: Call, { user, proof, isFirst, riskReasons = [] }: SignIn) {
  const data = {
    user,
    method: proof.method,
    amr: proof.amr,
    mfa: proof.mfa ?? false,
    organizationId: proof.organizationId ?? null,
    client: hookClientOf(call),
    firstSignIn: isFirst,
    fromBrowserSession: proof.reused !== undefined,
    riskReasons,
  };
  return { kind: 'BEFORE_SIGN_IN', data, expected: metadataAnswer(user) } as const;
}

/**
 * Lets the application's hook refuse the sign-in, or change the user's metadata. It is the last step,
 * so the hook is asked once, and only about someone who has passed every other.
 */
export const askSignInHook: Step = async (tx, attempt) => {
  const hook = hookOf(tx, 'BEFORE_SIGN_IN');
  if (!hook) return undefined;

  const { id, version, lastSignInAt } = attempt.user;
  const user = hookUserOf(attempt.user);
  const question = signInQuestion(tx, { ...attempt, user, isFirst: !lastSignInAt });
  const answer = await askHook(tx, hook, question);

  const fields = (['metadata', 'adminMetadata'] as const).filter(
    (field) => answer[field] && !isDeepStrictEqual(answer[field], user[field]),
  );
  if (fields.length === 0) return undefined;

  await tx.db.em.nativeUpdate(User, id, {
    metadata: answer.metadata ?? user.metadata,
    adminMetadata: answer.adminMetadata ?? user.adminMetadata,
    version: version + 1,
  });
  await recordEvent(tx, { type: 'user.updated', userId: id, data: { fields, by: 'hook' } });
  return undefined;
};
