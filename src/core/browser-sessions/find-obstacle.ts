import { sql } from 'kysely';
import type { BrowserSession } from '../../db/entities/browser-session.ts';
import { addSeconds } from '../../platform/clock.ts';
import type { Call } from '../call/call.ts';
import { lifetimesOf } from '../sessions/lifetimes.ts';
import { hasProviderFor } from './identity-space.ts';

function sessionsOf({ db }: Call, { id }: BrowserSession) {
  return db.kysely.selectFrom('sessions as s').where('s.browserSessionId', '=', id);
}

/**
 * Whether the browser has no session in the application, or no grant for this one of its clients, and
 * the last one did not merely run out.
 */
export async function hasSignedOut(
  call: Call,
  browser: BrowserSession,
  clientId: string | null = null,
): Promise<boolean> {
  // A live session ends in the future, so it comes first.
  const last = await sessionsOf(call, browser)
    .select('s.revokedAt')
    .where('s.applicationId', '=', call.application.id)
    .where('s.clientId', clientId ? '=' : 'is', clientId)
    .orderBy((eb) => eb.fn.coalesce('s.revokedAt', 's.expiresAt'), 'desc')
    .limit(1)
    .executeTakeFirst();
  return last?.revokedAt != null && last.revokedAt >= browser.signedInAt;
}

/** Whether the sign-in was made for this application, and no sign-out from it has followed. */
async function isOwnSignIn(call: Call, browser: BrowserSession): Promise<boolean> {
  const first = await sessionsOf(call, browser)
    .select('s.id')
    .where('s.applicationId', '=', call.application.id)
    .where('s.createdAt', '=', browser.signedInAt)
    .executeTakeFirst();
  if (!first || (await hasSignedOut(call, browser))) return false;

  return !(call.client && (await hasSignedOut(call, browser, call.client.id)));
}

/** A third party refreshes whenever it likes, which says nothing of who is at the browser. */
const USED_AT = sql<Date>`case when c.third_party then s.created_at else s.last_used_at end`;

/**
 * When the browser last used the application, or else any. Use of another application must not
 * revive one that has been idle for longer than its own policy allows.
 */
async function lastUse(call: Call, browser: BrowserSession): Promise<Date> {
  const latest = await sessionsOf(call, browser)
    .leftJoin('oauth_clients as c', 'c.id', 's.clientId')
    .select(USED_AT.as('usedAt'))
    .orderBy((eb) => eb('s.applicationId', '=', call.application.id), 'desc')
    .orderBy('usedAt', 'desc')
    .limit(1)
    .executeTakeFirst();

  const usedAt = new Date(latest?.usedAt ?? 0);
  return usedAt > browser.signedInAt ? usedAt : browser.signedInAt;
}

async function isTooOld(call: Call, browser: BrowserSession): Promise<boolean> {
  const { idle, max } = lifetimesOf(call.application.policy, browser.rememberMe);
  const now = call.clock.now();
  if (addSeconds(browser.signedInAt, max) <= now) return true;
  return addSeconds(await lastUse(call, browser), idle) <= now;
}

async function allowsMethod(
  call: Call,
  { method, identitySpace }: BrowserSession,
): Promise<boolean> {
  if (!call.application.policy.methods.some((allowed) => allowed === method)) return false;
  return method !== 'OAUTH' || hasProviderFor(call, identitySpace);
}

/** Says why the application's policy does not take an open browser session, if it does not. */
export async function findObstacle(
  call: Call,
  browser: BrowserSession,
): Promise<'NOT_REUSED' | 'METHOD_NOT_ALLOWED' | 'TOO_OLD' | null> {
  const { reuseBrowserSession } = call.application.policy;

  if (!(reuseBrowserSession || (await isOwnSignIn(call, browser)))) return 'NOT_REUSED';
  if (!(await allowsMethod(call, browser))) return 'METHOD_NOT_ALLOWED';
  return (await isTooOld(call, browser)) ? 'TOO_OLD' : null;
}
