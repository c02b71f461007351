import { slugTaken } from '../../core/access/found-organization.ts';
import type { NewOrganization } from '../../core/access/organization-input.ts';
import type { Call } from '../../core/call/call.ts';
import { Organization } from '../../db/entities/organization.ts';

/**
 * Refuses a taken slug at sign-up, while the user can still choose another. It does not reserve the
 * slug.
 */
export async function checkSlugIsFree(call: Call, wanted: NewOrganization | null): Promise<void> {
  if (!wanted?.slug) return;

  const where = { directoryId: call.application.directoryId, slug: wanted.slug, deletedAt: null };
  if ((await call.db.em.count(Organization, where)) > 0) throw slugTaken();
}
