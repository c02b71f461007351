import { rolesOf } from '../../db/queries/roles-of.ts';
import type { Config } from '../../platform/config/read-config.ts';
import {
  type SessionMembership,
  type SessionRights,
  sessionRights,
} from '../access/session-rights.ts';
import type { UserActor } from '../call/actor.ts';
import { featuresClaim } from '../plans/plan.ts';
import { type BoundedClaims, boundClaims, MAX_ORGS_IN_TOKEN } from './bound-claims.ts';

export interface MembershipRow {
  organizationIds: string[];
  /** Null if the session has no organization, or its organization is deleted or suspended. */
  requireMfa: boolean | null;
  /** Null unless the session's organization has a plan. */
  features: string[] | null;
  status: SessionMembership['status'];
  held: SessionMembership['held'] | null;
}

const IS_OPEN = 'deleted_at is null and suspended_at is null';

/**
 * SQL that builds a `MembershipRow` for the session `s` and its membership `m`. It reads one more
 * organization than a token can list, to detect that the list is truncated.
 */
export const SESSION_MEMBERSHIP = `(select json_build_object(
  'organizationIds', array(
    select a.organization_id from memberships a
    where a.user_id = s.user_id and a.status = 'ACTIVE'
      and (select ${IS_OPEN} from organizations where id = a.organization_id)
    order by a.organization_id limit ${MAX_ORGS_IN_TOKEN + 1}),
  'requireMfa', o.require_mfa,
  'features', o.plan->'features',
  'status', m.status,
  'held', (
    select json_agg(json_build_object('slug', slug, 'permissions', permissions))
    from ${rolesOf('o.id', 'o.directory_id')} where slug = any(m.role_slugs)))
  from (select) always left join organizations o on o.id = s.organization_id and ${IS_OPEN})`;

export function rightsInSession(
  config: Config,
  holder: { organizationId?: string | null; superadmin: boolean; mfa: boolean },
  { requireMfa, status, held }: MembershipRow,
): SessionRights {
  const id = holder.organizationId;
  const membership =
    id && requireMfa !== null
      ? { organization: { id, requireMfa }, status, held: held ?? [] }
      : null;
  return sessionRights(config, holder, membership);
}

/** The claims `org`, `orgs`, `roles`, `scope` and `features`. */
export function organizationClaims(
  config: Config,
  actor: UserActor,
  row: MembershipRow,
): BoundedClaims & { org: string | null } {
  const { organizationIds, status } = row;
  const { organizationId, mfa } = actor.session;
  const { superadmin } = actor.user;
  const rights = rightsInSession(config, { organizationId, superadmin, mfa }, row);

  const org = rights.organizationId;
  const orgs =
    org && status === 'ACTIVE' ? [...new Set([org, ...organizationIds])] : organizationIds;
  const features = org ? featuresClaim(row.features) : undefined;
  return { org, ...boundClaims(rights.roleSlugs, rights.permissions, orgs, features) };
}
