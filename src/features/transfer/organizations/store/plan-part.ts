import { isDeepStrictEqual } from 'node:util';
import { planOf } from '../../../../core/plans/plan.ts';
import { quote } from '../../row.ts';
import { refusedWith } from '../read/list-parts.ts';
import type { Part } from '../records.ts';
import { chooseOwner, warnOfUnusedOwner } from './choose-owner.ts';
import type { StoredOrganization } from './load-state.ts';
import { chooseId, metadataOf, type Planning, refuse, type Target } from './plan.ts';
import { findJoiners, planMembers } from './plan-members.ts';
import { planRoles } from './plan-roles.ts';
import { seatsFor } from './take-seats.ts';

/**
 * Decides what becomes of a part, and returns its organization unless that was refused. `earlier` is
 * what was returned for the part before.
 */
export function planPart(planning: Planning, part: Part, earlier?: Target): Target | undefined {
  const stored = findStored(planning, part);
  if (!stored && part.isFirst) return planNew(planning, part);

  // In a dry run, the organization of an earlier part is not in the database.
  const target = part.isFirst || earlier ? reopen(planning, part, stored, earlier) : undefined;

  if (target) planMembers(planning, target, findJoiners(planning, part, target));
  else refuseMembers(planning, part, part.members);

  return target;
}

/** Only an id finds an organization. Anyone may have made one with the same slug or name. */
function findStored({ state }: Planning, { organization }: Part): StoredOrganization | undefined {
  const oldId = organization.externalId ?? organization.id;

  return (
    state.organizations.find(({ id }) => id === organization.id) ??
    state.organizations.find(({ externalId }) => externalId === oldId)
  );
}

function refuseMembers({ plan }: Planning, { organization }: Part, members: Part['members']) {
  plan.refusals.push(...members.map((member) => refusedWith(member, organization)));
}

function reopen(planning: Planning, part: Part, stored?: StoredOrganization, earlier?: Target) {
  if (!stored) return planning.request.dryRun ? earlier : undefined;

  const { state, plan } = planning;
  const { organization } = part;

  if (stored.isDeleted) {
    return refuse(planning, organization, 'this organization was deleted in Postern');
  }

  // Two systems may both number their organizations from 1, and a slug never changes.
  if (stored.id !== organization.id && stored.slug !== organization.slug) {
    const cause = `the old id ${quote(stored.externalId)} is on an organization with the slug ${stored.slug}; if that is this one, pass --slug ${organization.slug}=${stored.slug}`;
    return refuse(planning, organization, cause);
  }

  const target: Target = {
    id: stored.id,
    roles: new Map(state.roles.get(stored.id)?.map((role) => [role.slug, role])),
    isOpen: state.imported.has(stored.id),
    freeSeats: seatsFor(stored, organization) - (state.seatsUsed.get(stored.id) ?? 0),
  };
  if (!part.isFirst) return planning.request.dryRun ? earlier : target;

  plan.organizationsThere++;
  warnOfUnusedOwner(planning, part, target);
  if (target.isOpen) plan.roles.push(...planRoles(planning, part, target));
  if (organization.requireMfa && !stored.requireMfa) {
    const message = 'already there, but without required MFA; an import changes no setting';
    plan.warnings.push([organization, message]);
  }
  if (organization.suspended && !stored.isSuspended) {
    const message = 'already there, but not suspended; an import changes no setting';
    plan.warnings.push([organization, message]);
  }
  if (organization.onlyApprovedApps && !stored.onlyApprovedApps) {
    const message = 'already there, but open to unapproved apps; an import changes no setting';
    plan.warnings.push([organization, message]);
  }
  if (organization.plan && !isDeepStrictEqual(organization.plan, planOf(stored))) {
    const message = 'already there, but with another plan; an import changes no setting';
    plan.warnings.push([organization, message]);
  }

  return target;
}

/** An organization is made together with its roles and an owner, or not at all. */
function planNew(planning: Planning, part: Part): Target | undefined {
  const { call, state, plan } = planning;
  const { organization } = part;
  const { name, slug } = organization;

  if (state.takenSlugs.has(slug)) {
    const cause = `another organization has the slug ${slug}, and was left as it is; pass --slug ${slug}=SLUG`;

    refuse(planning, organization, cause);
    refuseMembers(planning, part, part.members);
    return undefined;
  }

  const id = chooseId(planning, organization.id);
  const freeSeats = seatsFor(organization, organization);
  const target: Target = { id, roles: new Map(), isOpen: true, freeSeats };
  const roles = planRoles(planning, part, target);
  const joiners = findJoiners(planning, part, target);
  const cause = chooseOwner(planning, part, joiners);

  if (cause) {
    const members = joiners.map(({ member }) => member);

    refuse(planning, organization, cause);
    refuseMembers(planning, part, members);
    return undefined;
  }

  plan.organizations.push({
    id,
    directoryId: call.application.directoryId,
    externalId: organization.externalId ?? (id === organization.id ? null : organization.key),
    name,
    slug,
    requireMfa: organization.requireMfa ?? false,
    onlyApprovedApps: organization.onlyApprovedApps ?? false,
    ...metadataOf(organization),
    suspendedAt: organization.suspended ? (organization.suspendedAt ?? call.clock.now()) : null,
    plan: organization.plan ?? null,
    createdAt: organization.createdAt ?? call.clock.now(),
  });
  plan.roles.push(...roles);
  planMembers(planning, target, joiners);

  return target;
}
