import { type Call, signedInUser } from '../../core/call/call.ts';
import { unlessDoneBefore } from '../../core/events/done-before.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { confirmedFactors } from '../../core/factors/find-factors.ts';
import {
  presentedTokenHashes,
  revokeTrustedBrowsers,
} from '../../core/factors/trusted-browsers.ts';
import { transaction } from '../../db/database.ts';
import { TrustedBrowser } from '../../db/entities/trusted-browser.ts';
import { addSeconds, DAY } from '../../platform/clock.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, notFound } from '../../platform/errors/errors.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import { requireFactorPassed } from './require-step-up.ts';

const TRUST_SECONDS = 30 * DAY;
const MAX_BROWSERS = 20;

export function listTrustedBrowsers(call: Call): Promise<TrustedBrowser[]> {
  const alive = { userId: signedInUser(call).user.id, expiresAt: { $gt: call.clock.now() } };
  return call.db.em.find(TrustedBrowser, alive, { orderBy: { id: 'desc' } });
}

/** Always issues a new token, so that one planted in the browser never becomes trusted. */
export function trustBrowser(call: Call): Promise<{ browser: TrustedBrowser; token: string }> {
  return transaction(call, async (tx) => {
    const { id: userId } = await lockOwnAccount(tx);
    if ((await confirmedFactors(tx, userId)).length === 0) {
      throw conflict('MFA_NOT_ENABLED', errorTexts.noFactorYet());
    }
    await requireFactorPassed(tx);

    await revokeTrustedBrowsers(tx, { userId, tokenHash: presentedTokenHashes(tx) }, 'replaced');
    const surplus = (await listTrustedBrowsers(tx)).slice(MAX_BROWSERS - 1);
    await revokeTrustedBrowsers(tx, { userId, id: surplus.map(({ id }) => id) }, 'too_many');

    const token = randomToken();
    const now = tx.clock.now();
    const browser = {
      id: newId(),
      userId,
      applicationId: tx.application.id,
      tokenHash: hashToken(token),
      ip: tx.remote.ip,
      userAgent: tx.remote.userAgent,
      createdAt: now,
      lastUsedAt: null,
      expiresAt: addSeconds(now, TRUST_SECONDS),
    };
    await tx.db.em.insert(TrustedBrowser, browser);

    const data = { trustedBrowserId: browser.id };
    await recordEvent(tx, { type: 'mfa.browser_trusted', userId, data });
    return { browser, token };
  });
}

export function revokeOwnBrowser(call: Call, id: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'mfa.browser_revoked',
    userId: signedInUser(call).user.id,
    data: { trustedBrowserId: id },
  });

  return transaction(call, async (tx) => {
    const { id: userId } = await lockOwnAccount(tx);
    const revoked = await revokeTrustedBrowsers(tx, { userId, id }, 'revoked');
    if (revoked === 0) throw notFound('trusted browser');
  }).catch(ifRepeated);
}

export function revokeOwnBrowsers(call: Call): Promise<number> {
  return transaction(call, async (tx) =>
    revokeTrustedBrowsers(tx, { userId: (await lockOwnAccount(tx)).id }, 'revoked'),
  );
}
