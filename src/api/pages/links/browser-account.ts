import type { FastifyReply } from 'fastify';
import type { Profile } from '../../../core/call/actor.ts';
import type { Call } from '../../../core/call/call.ts';
import { findSession } from '../../../core/sessions/read-sessions.ts';
import { readBrowserSession } from '../../http/cookies/browser-cookie.ts';
import { readSessionCookies } from '../../http/cookies/cookie-sessions.ts';
import { holdsSession } from '../../http/cookies/leave-sessions.ts';
import { toHttpCall } from '../../http/http-call.ts';

/**
 * The user whose session is in the browser's cookies, even if its access token has expired, or else
 * that of the browser session. A page only names them, and never acts as them.
 */
export async function browserAccount(
  call: Call,
  reply: FastifyReply,
): Promise<Profile | undefined> {
  const httpCall = toHttpCall({ ...call }, reply);
  const [newest] = (await readSessionCookies(httpCall)).sessions;
  const held = newest && holdsSession(httpCall, newest) ? await findSession(call, newest.id) : null;

  return (held ?? (await readBrowserSession(httpCall)))?.user;
}

/** Returns the address of the browser's account, if a link is someone else's. */
export function otherEmailOf(
  current: Profile | undefined,
  link: { email: string; account?: { userId: string } | null },
): string | undefined {
  const isOwn = link.account ? link.account.userId === current?.id : link.email === current?.email;
  return isOwn ? undefined : current?.email;
}
