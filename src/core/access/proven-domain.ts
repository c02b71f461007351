import type { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';

/** The enabled connection that speaks for a domain. */
export interface ProvenDomain {
  connectionId: string;
  /** Of the connection. */
  name: string;
  required: boolean;
}

/**
 * `email` must be normalized. A transaction holds the domain, so a change that ends sessions waits
 * for the sign-ins under way, and misses none.
 */
export async function findProvenDomain(call: Call, email: string): Promise<ProvenDomain | null> {
  const found = await call.db.kysely
    .selectFrom('sso_domains as d')
    .innerJoin('sso_connections as c', 'c.id', 'd.connectionId')
    .innerJoin('organizations as o', 'o.id', 'd.organizationId')
    .select(['c.id as connectionId', 'c.name', 'd.requireSso as required'])
    .where('d.directoryId', '=', call.application.directoryId)
    .where('d.domain', '=', email.slice(email.indexOf('@') + 1))
    .where('d.verifiedAt', 'is not', null)
    .where('c.enabled', '=', true)
    .where('o.deletedAt', 'is', null)
    .$if(call.db.inTransaction, (query) => query.forShare('d'))
    .executeTakeFirst();
  return found ?? null;
}

/** No organization has a say over a superadmin, who must also be able to mend a broken connection. */
export async function findDomainOfUser(
  call: Call,
  user: Pick<User, 'email' | 'superadmin'>,
): Promise<ProvenDomain | null> {
  return user.superadmin ? null : findProvenDomain(call, user.email);
}
