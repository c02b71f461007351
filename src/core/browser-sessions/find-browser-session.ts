import { BrowserSession } from '../../db/entities/browser-session.ts';
import { User } from '../../db/entities/user.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import type { Call } from '../call/call.ts';

export type OpenBrowserSession = BrowserSession & { user: User };

/** Returns the browser session of a cookie, if it is open and belongs to the call's directory. */
export async function findBrowserSession(
  { db, clock, application }: Call,
  token: string,
): Promise<OpenBrowserSession | null> {
  const found = await db.em.findOne(BrowserSession, {
    tokenHash: hashToken(token),
    closedAt: null,
    expiresAt: { $gt: clock.now() },
  });
  if (!found) return null;

  const user = await db.em.findOne(User, {
    id: found.userId,
    directoryId: application.directoryId,
    status: 'ACTIVE',
  });
  return user && { ...found, user };
}
