import { transaction } from '../../db/database.ts';
import { BrowserSession } from '../../db/entities/browser-session.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { type Call, signedInUser } from '../call/call.ts';
import { lockUser } from '../users/find-user.ts';
import { findBrowserSession } from './find-browser-session.ts';
import type { KeptBrowserSession } from './keep-browser-session.ts';

/** Gives the caller's browser session a new token, if `token` is its present one. */
export async function renewBrowserToken(
  call: Call,
  token: string | undefined,
): Promise<KeptBrowserSession | null> {
  const browser = await findBrowserSession(call, token);
  if (browser?.userId !== signedInUser(call).user.id) return null;

  const { id, userId, tokenHash, rememberMe, expiresAt } = browser;
  const next = randomToken();

  return transaction(call, async (tx) => {
    await lockUser(tx, userId);
    const renewal = { tokenHash: hashToken(next) };
    const renewed = await tx.db.em.nativeUpdate(BrowserSession, { id, tokenHash }, renewal);
    return renewed > 0 ? { id, token: next, rememberMe, expiresAt } : null;
  });
}
