import { type FilterObject, raw } from '@mikro-orm/core';
import { z } from 'zod';
import type { Session } from '../../db/entities/session.ts';

const traits = z.object({
  userId: z.string().optional(),
  organizationId: z.string().optional(),
  /** Those of the users at a domain of a directory. No organization has a say over a superadmin. */
  domain: z.string().optional(),
  directoryId: z.string().optional(),

  applicationId: z.string().optional(),
  deviceId: z.string().optional(),
  clientId: z.string().optional(),
  clientSource: z.string().optional(),
  resourceId: z.string().optional(),
  /** The grants for exactly one resource and organization, as `targetOf` writes them. */
  target: z.string().optional(),
  /** The grants of every client but these. */
  exceptClientIds: z.array(z.string()).optional(),
  browserSessionId: z.string().optional(),
  mfa: z.boolean().optional(),
  method: z.string().optional(),
  exceptMethod: z.string().optional(),
  exceptId: z.string().optional(),
});

/** The sessions of a user, organization, domain, client or resource that have all of the traits given. */
export const sessionFilter = traits.and(
  z.union([
    z.object({ userId: z.string() }),
    z.object({ organizationId: z.string() }),
    z.object({ domain: z.string(), directoryId: z.string() }),
    z.object({ clientId: z.string() }),
    z.object({ resourceId: z.string(), applicationId: z.string() }),
  ]),
);

export type SessionFilter = z.output<typeof sessionFilter>;

/**
 * Writes a grant's resource and organization as one value for a filter. A filter that leaves them
 * out matches any, whereas this value can match grants that have none.
 */
export function targetOf(grant: Pick<Session, 'resourceId' | 'organizationId'>): string {
  return `${grant.resourceId ?? ''}/${grant.organizationId ?? ''}`;
}

const conditions: Record<keyof SessionFilter, (value: string) => string> = {
  userId: (value) => `s.user_id = ${value}::uuid`,
  organizationId: (value) => `s.organization_id = ${value}::uuid`,
  domain: (value) => `split_part(u.email, '@', 2) = ${value} and not u.superadmin`,
  directoryId: (value) => `u.directory_id = ${value}::uuid`,
  applicationId: (value) => `s.application_id = ${value}::uuid`,
  deviceId: (value) => `s.device_id = ${value}::uuid`,
  clientId: (value) => `s.client_id = ${value}::uuid`,
  clientSource: (value) => `s.client_source = ${value}`,
  resourceId: (value) => `s.resource_id = ${value}::uuid`,
  target: (value) => `concat(s.resource_id, '/', s.organization_id) = ${value}`,
  exceptClientIds: (value) => `strpos(${value}, s.client_id::text) = 0`,
  browserSessionId: (value) => `s.browser_session_id = ${value}::uuid`,
  mfa: (value) => `s.mfa = ${value}::boolean`,
  method: (value) => `s.method = ${value}`,
  exceptMethod: (value) => `s.method <> ${value}`,
  exceptId: (value) => `s.id <> ${value}::uuid`,
};

/**
 * SQL for whether the session `s` of the user `u` matches a filter, given as `jsonb`, and was not
 * opened after the time `until`.
 */
export function matchesFilter(filter: string, until: string): string {
  const clauses = Object.entries(conditions).map(([trait, condition]) => {
    const value = `(${filter}->>'${trait}')`;
    return `(${value} is null or ${condition(value)})`;
  });
  return [`(s.inserted_at > ${until}) is not true`, ...clauses].join(' and ');
}

/** The kind of bulk change that ends sessions. The triggers in db/triggers/ know it by this name. */
export const END_SESSIONS = 'end_sessions';

/** SQL for whether the bulk change `b` is about something that the session `s` of `u` belongs to. */
export const MAY_CONCERN_SESSION = `coalesce(b.details->>'domain', b.subject_id::text)
  = any(array[s.user_id::text, s.organization_id::text, split_part(u.email, '@', 2),
              s.client_id::text, s.resource_id::text])`;

/**
 * SQL for whether the session `s` of the user `u` has been ended by a bulk change whose batches have
 * not reached its row yet. Every read of live sessions must leave those out. The table is nearly
 * always empty, but one tenant can queue many changes, so the index `bulk_changes_by_target` is used.
 */
export const IS_BEING_ENDED = `exists (
  select from bulk_changes b
  where b.kind = '${END_SESSIONS}'
    and ${MAY_CONCERN_SESSION}
    and ${matchesFilter('b.details', 'b.started_at')})`;

/** The opposite of `IS_BEING_ENDED`, as a condition for `em.find(Session, ...)`. */
export function notBeingEnded(): FilterObject<Session> {
  const isBeingEnded = raw(
    (alias) => `exists (select from sessions s join users u on u.id = s.user_id
                        where s.id = ${alias}.id and ${IS_BEING_ENDED})`,
  );
  return { [isBeingEnded]: false };
}
