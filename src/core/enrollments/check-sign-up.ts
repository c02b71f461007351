import { forbidden } from '../../platform/errors/errors.ts';
import { type Call, limitByIp } from '../call/call.ts';
import { readInviteCode } from './invite-codes.ts';
import { requireRoom } from './user-limit.ts';

/** Refuses a sign-up that could not lead in. It never sees the address, so it hints at nothing. */
export async function checkSignUp(call: Call, inviteCode: string | null): Promise<void> {
  const { signUpMode } = call.application.policy;

  if (inviteCode !== null) {
    await limitByIp(call, 'inviteCode');
    await readInviteCode(call, inviteCode);
  } else if (signUpMode === 'INVITE_CODE') {
    throw forbidden('INVITE_CODE_REQUIRED', 'This application needs an invite code to sign up.');
  }

  // A request for approval may wait for a place.
  if (inviteCode !== null || signUpMode !== 'APPROVAL') await requireRoom(call);
}
