import { findApplication, lockApplication } from '../../../core/applications/application.ts';
import {
  applicationIdOfToken,
  inspectChallenge,
  spendChallenge,
} from '../../../core/challenges.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { revokeSessions } from '../../../core/sessions/end/revoke-sessions.ts';
import type { SignedIn } from '../../../core/sessions/signed-in.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { keepChanges, transaction } from '../../../db/database.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { authorizationCode, type CodeData } from '../grants/authorization-code.ts';
import { type ClientCall, takeUpGrant } from '../grants/open-grant.ts';
import { checkCodeRequest } from './check-code-request.ts';
import { requireParameter, type TokenRequest } from './token-request.ts';
import { answerWithTokens, type TokenResponse } from './token-response.ts';

/** Finds one of the client's codes in any state, with a call for the application that it is for. */
async function findCode(outer: ClientCall, code: string): Promise<[ClientCall, CodeData]> {
  const applicationId = await applicationIdOfToken(outer, code);
  const application = applicationId && (await findApplication(outer, applicationId));
  const call = application && { ...outer, application };

  const found = call && (await inspectChallenge(call, authorizationCode, code));
  if (call && found && found.data.clientId === call.client.id) return [call, found.data];
  throw new OAuthError('invalid_grant', 'The code is unknown, or was issued to another client.');
}

/** A code that comes twice is in two hands, so what it gave is revoked (RFC 6749, section 4.1.2). */
async function refuseCode(tx: ClientCall, code: string, { sessionId }: CodeData): Promise<never> {
  const found = await inspectChallenge(tx, authorizationCode, code);
  if (!found?.isSpent) throw new OAuthError('invalid_grant', 'The code has expired.');

  await revokeSessions(tx, { id: sessionId }, 'authorization_code_reused');
  throw keepChanges(new OAuthError('invalid_grant', 'The code has been used before.'));
}

/**
 * One transaction, so that a replay cannot revoke the grant between the two steps and leave no
 * request a success. The locks are taken in the order in which `signIn` takes them.
 */
function spendAndTakeUp(call: ClientCall, code: string, data: CodeData): Promise<SignedIn> {
  return transaction(call, async (tx) => {
    await lockApplication(tx, tx.application.id);
    await lockUser(tx, data.proof.userId);

    await spendChallenge(tx, authorizationCode, code).catch((error: unknown) => {
      if (hasCode(error, 'INVALID_TOKEN')) return refuseCode(tx, code, data);
      throw error;
    });
    return takeUpGrant(tx, data);
  });
}

/** A request that fails the checks changes nothing, so a stolen code alone cannot end a grant. */
export async function redeemCode(outer: ClientCall, request: TokenRequest): Promise<TokenResponse> {
  const code = requireParameter(request, 'code');
  const [call, data] = await findCode(outer, code);
  checkCodeRequest(call.client, data, request);

  const signedIn = await spendAndTakeUp(call, code, data);
  return answerWithTokens(call, signedIn, data.nonce);
}
