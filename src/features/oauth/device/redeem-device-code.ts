import { findApplication, lockApplication } from '../../../core/applications/application.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { SignedIn } from '../../../core/sessions/signed-in.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import { DeviceCode } from '../../../db/entities/device-code.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { decryptGrant, deviceLimits, INTERVAL_SECONDS } from '../grants/device-code.ts';
import { type ClientCall, takeUpGrant } from '../grants/open-grant.ts';
import { checkResource, requireParameter, type TokenRequest } from '../token/token-request.ts';
import { answerWithTokens, type TokenResponse } from '../token/token-response.ts';
import { requestOf } from './device-request.ts';

/** A poll may come this much early, since the one before it may have been slow to arrive. */
const SLACK_SECONDS = 1;

const usedBefore = () => new OAuthError('invalid_grant', 'The device code has been used before.');

/** Notes the poll, and says whether to go on as before or more slowly. */
async function tellToWait({ db, clock }: ClientCall, code: DeviceCode): Promise<never> {
  const now = clock.now();
  const longEnoughAgo = addSeconds(now, SLACK_SECONDS - code.intervalSeconds);
  const inTime = { id: code.id, $or: [{ polledAt: null }, { polledAt: { $lte: longEnoughAgo } }] };

  if (await db.em.nativeUpdate(DeviceCode, inTime, { polledAt: now })) {
    throw new OAuthError('authorization_pending', 'The user has not answered yet.');
  }

  const slower = code.intervalSeconds + INTERVAL_SECONDS;
  const intervalSeconds = Math.min(slower, deviceLimits.intervalSeconds.max);
  await db.em.nativeUpdate(DeviceCode, code.id, { polledAt: now, intervalSeconds });
  throw new OAuthError('slow_down', `Wait ${intervalSeconds} seconds between two polls.`);
}

/** The locks are taken in the order in which `signIn` takes them. */
function spendAndTakeUp(call: ClientCall, id: string, encryptedGrant: string): Promise<SignedIn> {
  const pending = decryptGrant(call, encryptedGrant);

  return transaction(call, async (tx) => {
    await lockApplication(tx, tx.application.id);
    await lockUser(tx, pending.proof.userId);

    const spent = { status: 'SPENT', encryptedGrant: null } as const;
    const isFirst = await tx.db.em.nativeUpdate(DeviceCode, { id, status: 'APPROVED' }, spent);
    if (!isFirst) throw usedBefore();
    return takeUpGrant(tx, pending);
  });
}

/**
 * Answers a device's poll (RFC 8628, section 3.5). Polls may overlap, so one that comes after the
 * tokens were given revokes nothing.
 */
export async function redeemDeviceCode(
  outer: ClientCall,
  request: TokenRequest,
): Promise<TokenResponse> {
  const deviceCodeHash = hashToken(requireParameter(request, 'device_code'));
  const code = await outer.db.em.findOne(DeviceCode, { deviceCodeHash, clientId: outer.client.id });
  const application = code && (await findApplication(outer, code.applicationId));
  if (!code || !application) {
    throw new OAuthError('invalid_grant', "The device code is unknown, or another client's.");
  }

  const call = { ...outer, application };
  const { audience, nonce } = requestOf(call, code);
  checkResource(request, audience);

  if (code.status === 'SPENT') throw usedBefore();
  if (code.status === 'DENIED') throw new OAuthError('access_denied', 'The user declined.');
  if (code.expiresAt <= call.clock.now()) {
    throw new OAuthError('expired_token', 'The device code has expired. Start again.');
  }
  if (!code.encryptedGrant) return tellToWait(call, code);

  return answerWithTokens(call, await spendAndTakeUp(call, code.id, code.encryptedGrant), nonce);
}
