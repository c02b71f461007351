import type { FilterObject } from '@mikro-orm/core';
import { TrustedBrowser } from '../../db/entities/trusted-browser.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import type { Call } from '../call/call.ts';
import { recordEvents } from '../events/record-event.ts';

/** Several users may share a browser, so it sends a list with one token for each of them. */
const MAX_TOKENS = 8;
const SEPARATOR = '.';

function splitTokens(presented?: string): string[] {
  const tokens = presented?.split(SEPARATOR) ?? [];
  return tokens.filter((token) => /^[\w-]{43}$/.test(token)).slice(0, MAX_TOKENS);
}

export function addToken(token: string, presented?: string): string {
  return [token, ...splitTokens(presented)].slice(0, MAX_TOKENS).join(SEPARATOR);
}

/** Joins the lists of several cookies. Each begins with its latest token, so those go first. */
export function mergeTokens(lists: string[]): string | undefined {
  if (lists.length <= 1) return lists[0];

  const tokens = lists
    .flatMap((list) => splitTokens(list).map((token, position) => ({ token, position })))
    .sort((a, b) => a.position - b.position)
    .map(({ token }) => token);
  return [...new Set(tokens)].slice(0, MAX_TOKENS).join(SEPARATOR);
}

export function presentedTokenHashes({ remote }: Call): string[] {
  return splitTokens(remote.trustedBrowser).map(hashToken);
}

/** Returns whether the account with this address trusts this browser in this application. */
export async function isTrustedFor(call: Call, email: string): Promise<boolean> {
  const tokenHashes = presentedTokenHashes(call);
  if (tokenHashes.length === 0) return false;

  // The address is compared here, so the query's time does not depend on whether it has an account.
  const trusting = await call.db.kysely
    .selectFrom('trusted_browsers as browser')
    .innerJoin('users', 'users.id', 'browser.userId')
    .select('users.email')
    .where('browser.tokenHash', 'in', tokenHashes)
    .where('browser.applicationId', '=', call.application.id)
    .where('browser.expiresAt', '>', call.clock.now())
    .execute();
  return trusting.some((user) => user.email === email);
}

/** Returns whether the user trusts this browser in this application, and records the use if so. */
export async function useTrustedBrowser(tx: Call, userId: string): Promise<boolean> {
  const tokenHash = presentedTokenHashes(tx);
  if (tokenHash.length === 0) return false;

  const now = tx.clock.now();
  const used = await tx.db.em.nativeUpdate(
    TrustedBrowser,
    { userId, applicationId: tx.application.id, tokenHash, expiresAt: { $gt: now } },
    { lastUsedAt: now, ip: tx.remote.ip },
  );
  return used > 0;
}

/** Revokes the matching browsers, and returns their number. `reason` is a word in snake case. */
export async function revokeTrustedBrowsers(
  tx: Call,
  where: FilterObject<TrustedBrowser> & { userId: string },
  reason: string,
): Promise<number> {
  const browsers = await tx.db.em.find(TrustedBrowser, where);
  if (browsers.length === 0) return 0;

  await tx.db.em.nativeDelete(TrustedBrowser, { id: browsers.map(({ id }) => id) });
  await recordEvents(
    tx,
    browsers.map(({ id, userId }) => ({
      type: 'mfa.browser_revoked',
      userId,
      data: { trustedBrowserId: id, reason },
    })),
  );
  return browsers.length;
}
