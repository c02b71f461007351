import { type Call, signedInUser } from '../../core/call/call.ts';
import { confirmedFactors } from '../../core/factors/find-factors.ts';
import { countRecoveryCodes } from '../../core/factors/recovery-codes.ts';
import { findSession } from '../../core/sessions/read-sessions.ts';
import { factorsThatAddTo } from '../../core/sign-in/mfa-tickets.ts';
import { User } from '../../db/entities/user.ts';
import { addSeconds } from '../../platform/clock.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError } from '../../platform/errors/errors.ts';

/** Lists the ways to step up: the user's factors if any, or else a password or a mailed code. */
async function stepUpMethods(call: Call): Promise<string[]> {
  const { user, session } = signedInUser(call);
  const factors = await confirmedFactors(call, user.id);

  if (factors.length > 0) {
    const kinds = new Set(factorsThatAddTo(session, factors).map(({ kind }) => kind));
    return (await countRecoveryCodes(call, user.id)) > 0 ? [...kinds, 'RECOVERY_CODE'] : [...kinds];
  }

  const withPassword = await call.db.em.count(User, { id: user.id, passwordHash: { $ne: null } });
  return withPassword > 0 ? ['PASSWORD', 'EMAIL_CODE'] : ['EMAIL_CODE'];
}

export async function stepUpRequired(call: Call): Promise<PosternError> {
  const methods = await stepUpMethods(call);
  return new PosternError('STEP_UP_REQUIRED', errorTexts.stepUpRequired(), { methods });
}

/**
 * If the user has a second factor, requires that this session has passed it. A session has not if a
 * trusted browser skipped the factor, or if it was opened before the first factor was added.
 */
export async function requireFactorPassed(call: Call): Promise<void> {
  const { user, session } = signedInUser(call);
  if (session.mfa || (await confirmedFactors(call, user.id)).length === 0) return;

  // Read again, since a concurrent request may have just stepped the session up.
  if ((await findSession(call, session.id))?.session.mfa) return;
  throw await stepUpRequired(call);
}

export async function requireStepUp(call: Call): Promise<void> {
  const { session } = signedInUser(call);
  const staleAt = addSeconds(session.authTime, call.config.stepUpMaxAge);
  if (staleAt < call.clock.now()) throw await stepUpRequired(call);

  await requireFactorPassed(call);
}
