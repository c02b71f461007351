import { Organization, Role } from '../../db/entities/organization.ts';
import type { User } from '../../db/entities/user.ts';
import { stableId } from '../../db/queries/stable-id.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, type PosternError } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordEvent } from '../events/record-event.ts';
import { changePlan, type PlanChanges } from '../plans/plan.ts';
import { insertMembership } from './insert-membership.ts';
import type { NewOrganization } from './organization-input.ts';
import { builtInRoles, OWNER } from './permissions.ts';

const MAX_STEM_LENGTH = 60;

export function slugFrom(name: string): string {
  const plain = name.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  const words = plain.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return words.slice(0, MAX_STEM_LENGTH).replace(/^-|-$/g, '');
}

function withSuffix(tx: Call, stem: string): string {
  const random = stableId(tx, 'slug').slice(-6);
  return `${stem.slice(0, MAX_STEM_LENGTH) || 'org'}-${random}`;
}

export function slugTaken(): PosternError {
  return conflict('SLUG_TAKEN', errorTexts.organizationSlugTaken());
}

/** Inserts the organization and returns it, or returns null if the slug is taken. */
async function insertRow(
  tx: Call,
  row: Pick<Organization, 'name' | 'slug' | 'plan'>,
): Promise<Organization | null> {
  const id = stableId(tx, 'organization');
  await tx.db.kysely
    .insertInto('organizations')
    .values({ id, directoryId: tx.application.directoryId, ...row, createdAt: tx.clock.now() })
    .onConflict((clash) => clash.doNothing())
    .execute();
  return tx.db.em.findOne(Organization, id);
}

/**
 * Creates an organization with the built-in roles and its owner, whose row must be locked. If the
 * slug is taken, it throws when `exact` is set, and otherwise adds a random suffix. It has
 * the application's default plan, apart from the parts that the backend gives.
 */
export async function foundOrganization(
  tx: Call,
  owner: User,
  { name, slug, plan: given }: NewOrganization & { plan?: PlanChanges | null },
  { exact, home, byBackend }: { exact: boolean; home: boolean; byBackend?: boolean },
): Promise<Organization> {
  const plan = changePlan(tx.application.policy.defaultPlan, given ?? {});
  const stem = slug ?? slugFrom(name);
  let organization = stem ? await insertRow(tx, { name, slug: stem, plan }) : null;
  if (!organization && exact) throw slugTaken();
  while (!organization)
    organization = await insertRow(tx, { name, slug: withSuffix(tx, stem), plan });

  const organizationId = organization.id;
  await tx.db.em.insertMany(
    Role,
    [...builtInRoles].map(([slug, { name, description }]) => ({
      id: newId(),
      organizationId,
      slug,
      name,
      description,
    })),
  );
  const actorUserId = byBackend ? undefined : owner.id;
  await recordEvent(tx, { type: 'organization.created', organizationId, actorUserId });
  await insertMembership(tx, organization, owner, { roleSlugs: [OWNER], via: 'creation', home });
  return organization;
}
