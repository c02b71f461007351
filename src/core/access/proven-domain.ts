import type { User } from '../../db/entities/user.ts';
import type { Call } from '../call/call.ts';

/** The enabled connection that speaks for a domain. */
export interface ProvenDomain {
  connectionId: string;
  /** Of the connection. */
  name: string;
  required: boolean;
}

const PROVEN_DOMAIN = `
  select c.id as "connectionId", c.name, d.require_sso as required
  from sso_domains d
  join sso_connections c on c.id = d.connection_id and c.enabled
  join organizations o on o.id = d.organization_id and o.deleted_at is null
  where d.directory_id = $1 and d.domain = $2 and d.verified_at is not null`;

/**
 * `email` must be normalized. A transaction holds the domain, so a change that ends sessions waits
 * for the sign-ins under way, and misses none.
 */
export async function findProvenDomain(call: Call, email: string): Promise<ProvenDomain | null> {
  const lock = call.db.inTransaction ? 'for share of d' : '';
  const [found] = await call.db.query<ProvenDomain>(`${PROVEN_DOMAIN} ${lock}`, [
    call.application.directoryId,
    email.slice(email.indexOf('@') + 1),
  ]);
  return found ?? null;
}

/** No organization has a say over a superadmin, who must also be able to mend a broken connection. */
export async function findDomainOfUser(
  call: Call,
  user: Pick<User, 'email' | 'superadmin'>,
): Promise<ProvenDomain | null> {
  return user.superadmin ? null : findProvenDomain(call, user.email);
}
