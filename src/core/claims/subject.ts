import type { StoredPlan } from '../../db/entities/organization.ts';
import { rolesOf } from '../../db/queries/roles-of.ts';
import type { SessionRights } from '../access/session-rights.ts';
import type { Profile } from '../call/actor.ts';

interface Metadata {
  metadata: Record<string, unknown> | null;
  adminMetadata: Record<string, unknown> | null;
}

/** What a template can read beyond the user's profile and rights. */
export interface ClaimFacts {
  user: Pick<Metadata, 'adminMetadata'> & { externalId: string | null };
  organization:
    | (Metadata & {
        name: string;
        slug: string;
        externalId: string | null;
        plan: StoredPlan | null;
      })
    | null;
  membership: (Metadata & { templateRoles: string[] }) | null;
}

/** SQL that builds `ClaimFacts` for the session `s`, its user `u` and its membership `m`. */
export const CLAIM_FACTS = `json_build_object(
  'user', json_build_object('externalId', u.external_id, 'adminMetadata', u.admin_metadata),
  'organization', (
    select json_build_object('name', name, 'slug', slug, 'externalId', external_id, 'plan', plan,
                             'metadata', metadata, 'adminMetadata', admin_metadata)
    from organizations where id = s.organization_id),
  'membership', case when m.status = 'ACTIVE' then
    json_build_object('metadata', m.metadata, 'adminMetadata', m.admin_metadata,
                      'templateRoles', array(select slug from ${rolesOf('s.organization_id')}
                                             where from_template and slug = any(m.role_slugs)))
  end)`;

/** Whom a token is for. */
export interface ClaimSubject {
  user: Profile;
  /** Null in a preview. */
  sessionId: string | null;
  mfa: boolean;
  /** What the token gives. For an OAuth client, the permissions are those that it was granted. */
  rights: SessionRights;
  /** Read only if the application has a template or a token hook. */
  facts?: ClaimFacts;
}
