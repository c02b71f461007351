import { BrowserSession } from '../../db/entities/browser-session.ts';
import { User } from '../../db/entities/user.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import type { Call } from '../call/call.ts';

export type OpenBrowserSession = BrowserSession & { user: User };

/**
 * Returns the browser session of a cookie, if it belongs to the call's directory. It may be over, and
 * then lets nobody in, but the sessions that came from it may still be live.
 */
export async function findAnyBrowserSession(
  { db, application }: Call,
  token: string | undefined,
): Promise<(BrowserSession & { user: User }) | null> {
  const found = token && (await db.em.findOne(BrowserSession, { tokenHash: hashToken(token) }));
  if (!found) return null;

  const { directoryId } = application;
  const user = await db.em.findOne(User, { id: found.userId, directoryId, status: 'ACTIVE' });
  return user && { ...found, user };
}

export function isOpen({ clock }: Call, browser: BrowserSession, user: User): boolean {
  return (
    !browser.closedAt &&
    browser.expiresAt > clock.now() &&
    browser.credentialsVersion === user.credentialsVersion
  );
}

/** Returns the browser session of a cookie, if it is open and belongs to the call's directory. */
export async function findBrowserSession(
  call: Call,
  token: string | undefined,
): Promise<OpenBrowserSession | null> {
  const found = await findAnyBrowserSession(call, token);
  return found && isOpen(call, found, found.user) ? found : null;
}
