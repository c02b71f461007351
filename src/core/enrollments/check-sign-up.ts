import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { guessInviteCode } from './invite-codes.ts';
import { requireRoom } from './user-limit.ts';

/**
 * Rejects a sign-up early if the invite code is missing or invalid, or the application is full. It
 * does not take the email address, so its errors cannot reveal whether an account exists.
 */
export async function checkSignUp(call: Call, inviteCode: string | null): Promise<void> {
  const { signUpMode } = call.application.policy;

  if (inviteCode !== null) {
    await guessInviteCode(call, inviteCode);
  } else if (signUpMode === 'INVITE_CODE') {
    throw forbidden('INVITE_CODE_REQUIRED', errorTexts.inviteCodeRequired());
  }

  // A request for approval is accepted even when the application is full, since it can wait.
  if (inviteCode !== null || signUpMode !== 'APPROVAL') await requireRoom(call);
}
