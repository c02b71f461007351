import { slugTaken } from '../../core/access/found-organization.ts';
import type { NewOrganization } from '../../core/access/organization-input.ts';
import type { Call } from '../../core/call/call.ts';
import { Organization } from '../../db/entities/organization.ts';

/** Tells someone who signs up while they can still choose another slug. It reserves nothing. */
export async function checkSlugIsFree(call: Call, wanted: NewOrganization | null): Promise<void> {
  if (!wanted?.slug) return;

  const where = { directoryId: call.application.directoryId, slug: wanted.slug, deletedAt: null };
  if ((await call.db.em.count(Organization, where)) > 0) throw slugTaken();
}
