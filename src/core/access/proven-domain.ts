import { sql } from 'kysely';
import type { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';

/** The enabled SSO connection that handles a verified domain. */
export interface ProvenDomain {
  connectionId: string;
  /** The connection's name. */
  name: string;
  required: boolean;
  /** When the domain's SSO sessions were last ended. */
  ssoEndedAt: Date | null;
}

/** A plan without SSO pauses every domain that does not require it. */
const NOT_PAUSED = sql<boolean>`(d.require_sso or o.plan->>'allowSso' is distinct from 'false')`;

/**
 * Finds the SSO connection for an email address, which must be normalized. In a transaction it
 * takes a shared lock on the domain, so a change that revokes the domain's sessions waits for
 * sign-ins in progress and misses none.
 */
export async function findProvenDomain(call: Call, email: string): Promise<ProvenDomain | null> {
  const found = await call.db.kysely
    .selectFrom('sso_domains as d')
    .innerJoin('sso_connections as c', 'c.id', 'd.connectionId')
    .innerJoin('organizations as o', 'o.id', 'd.organizationId')
    .select(['c.id as connectionId', 'c.name', 'd.requireSso as required', 'd.ssoEndedAt'])
    .where('d.directoryId', '=', call.application.directoryId)
    .where('d.domain', '=', email.slice(email.indexOf('@') + 1))
    .where('d.verifiedAt', 'is not', null)
    .where('c.enabled', '=', true)
    .where('o.deletedAt', 'is', null)
    .where(NOT_PAUSED)
    .$if(call.db.inTransaction, (query) => query.forShare('d'))
    .executeTakeFirst();
  if (!found) return null;

  return { ...found, ssoEndedAt: found.ssoEndedAt ? new Date(found.ssoEndedAt) : null };
}

/**
 * Like `findProvenDomain`, but returns null for a superadmin. No organization may control how a
 * superadmin signs in, and a superadmin must be able to repair a broken connection.
 */
export async function findDomainOfUser(
  call: Call,
  user: Pick<User, 'email' | 'superadmin'>,
): Promise<ProvenDomain | null> {
  return user.superadmin ? null : findProvenDomain(call, user.email);
}
