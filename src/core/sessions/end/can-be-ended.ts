import { type FilterObject, raw } from '@mikro-orm/core';
import type { Session } from '../../../db/entities/session.ts';

/**
 * SQL for whether ending the session `s` at the time `now` would still change something. That is so
 * while it is live, and also once it has gone idle if its client is owed a back-channel logout: a
 * client that never refreshes keeps a session of its own, which only that logout ends.
 */
export function canBeEndedSql(s: string, now: string): string {
  return `(${s}.revoked_at is null and (
    ${s}.expires_at > ${now}
    or ${s}.absolute_expires_at > ${now} and ${s}.generation > 0
      and ${s}.access->'scopes' @> '"openid"'
      and exists (select from oauth_clients told
                  where told.id = ${s}.client_id and told.backchannel_logout_url is not null)))`;
}

/** The same, as a condition for `em.find(Session, ...)`. */
export function canBeEnded(now: Date): FilterObject<Session> {
  return { [raw((alias) => canBeEndedSql(alias, '?'), [now, now])]: true };
}
