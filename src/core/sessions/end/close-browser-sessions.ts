import { BrowserSession } from '../../../db/entities/browser-session.ts';
import type { Session } from '../../../db/entities/session.ts';
import type { User } from '../../../db/entities/user.ts';
import type { BatchScope } from '../../bulk/bulk-kind.ts';
import { recordEvents } from '../../events/record-event.ts';
import type { SessionFilter } from '../session-filter.ts';

/**
 * A session that ends for one of these reasons takes its browser session with it. The browser would
 * otherwise get a new session at once, without showing anything.
 */
const SHUTS_BROWSER_OUT = [
  'revoked_by_user',
  'revoked_by_admin',
  'device_revoked',
  'sso_removed',
  'member_suspended',
  'member_removed',
];

function openBrowserSessions({ db, clock }: BatchScope) {
  return db.kysely
    .updateTable('browser_sessions')
    .set({ closedAt: clock.now() })
    .where('closedAt', 'is', null)
    .where('expiresAt', '>', clock.now())
    .returning(['id', 'userId']);
}

async function close(
  tx: BatchScope,
  chosen: ReturnType<typeof openBrowserSessions>,
  reason: string,
): Promise<void> {
  const closed = await chosen.execute();
  if (closed.length === 0) return;

  await recordEvents(
    tx,
    closed.map(({ id, userId }) => ({
      type: 'browser_session.closed',
      userId,
      data: { browserSessionId: id, reason },
    })),
  );
}

/** Lets these browsers enter no further application. The sessions that they have live on. */
export async function closeBrowserSessions(
  tx: BatchScope,
  ids: string[],
  reason: string,
): Promise<void> {
  if (ids.length > 0) await close(tx, openBrowserSessions(tx).where('id', 'in', ids), reason);
}

/** Whoever signs out of the last application expects the next person to be asked who they are. */
async function closeDeserted(tx: BatchScope, ids: string[], reason: string): Promise<void> {
  const inUse = tx.db.kysely
    .selectFrom('sessions as s')
    .leftJoin('oauth_clients as c', 'c.id', 's.clientId')
    .select('s.browserSessionId')
    .where('s.browserSessionId', 'in', ids)
    .where('s.revokedAt', 'is', null)
    .where('s.expiresAt', '>', tx.clock.now())
    .where('c.thirdParty', 'is not', true);

  const deserted = openBrowserSessions(tx).where('id', 'in', ids).where('id', 'not in', inUse);
  await close(tx, deserted, reason);
}

/** Closes the browser sessions of sessions that have just been revoked, if `reason` calls for it. */
export async function closeParents(
  tx: BatchScope,
  revoked: Pick<Session, 'browserSessionId' | 'clientId'>[],
  reason: string,
): Promise<void> {
  const parentsOf = (sessions: typeof revoked) =>
    sessions.flatMap(({ browserSessionId }) => browserSessionId ?? []);
  const parents = parentsOf(revoked);
  if (parents.length === 0) return;

  if (reason === 'signed_out') await closeDeserted(tx, parents, reason);
  if (SHUTS_BROWSER_OUT.includes(reason)) await closeBrowserSessions(tx, parents, reason);

  // Whoever copied an application's token from the browser may have copied its cookies too.
  if (reason === 'refresh_token_reused') {
    await closeBrowserSessions(tx, parentsOf(revoked.filter(({ clientId }) => !clientId)), reason);
  }
}

/** Returns the user, if the filter is about their account and not about one place that they use. */
export function wholeAccountOf(filter: SessionFilter): string | undefined {
  const { userId, organizationId, applicationId, deviceId, clientId, browserSessionId } = filter;
  return organizationId || applicationId || deviceId || clientId || browserSessionId
    ? undefined
    : userId;
}

/**
 * Closes those browser sessions of a locked user that have these traits. `exceptId` is a session,
 * whose browser session stays open. End any sessions first, since their locks come first.
 */
export function closeBrowserSessionsOf(
  tx: BatchScope,
  userId: string,
  { mfa, method, exceptMethod, exceptId }: Partial<SessionFilter>,
  reason: string,
): Promise<void> {
  let chosen = openBrowserSessions(tx).where('userId', '=', userId);
  if (mfa !== undefined) chosen = chosen.where('mfa', '=', mfa);
  if (method) chosen = chosen.where('method', '=', method);
  if (exceptMethod) chosen = chosen.where('method', '<>', exceptMethod);
  if (exceptId) {
    const spared = tx.db.kysely
      .selectFrom('sessions')
      .select('sessions.browserSessionId')
      .where('sessions.id', '=', exceptId);
    chosen = chosen.where('id', 'is distinct from', spared);
  }
  return close(tx, chosen, reason);
}

/**
 * `invalidateProofs` voids a user's browser sessions with all else. This spares those that are still
 * open, for a change that leaves the user signed in. Call it last, with the user as they were.
 */
export async function spareBrowserSessions(
  tx: BatchScope,
  { id: userId, credentialsVersion }: User,
): Promise<void> {
  await tx.db.em.nativeUpdate(
    BrowserSession,
    { userId, credentialsVersion, closedAt: null },
    { credentialsVersion: credentialsVersion + 1 },
  );
}
