import { MAX_MEMBERSHIPS } from '../../../../core/access/insert-membership.ts';
import { roleLimits } from '../../../../core/access/organization-input.ts';
import { OWNER } from '../../../../core/access/permissions.ts';
import { quote } from '../../row.ts';
import { ANY_ORGANIZATION, namedOwner } from '../import-request.ts';
import type { Part } from '../records.ts';
import { describeUnverified, findAccount } from './find-account.ts';
import { pairKey } from './load-state.ts';
import type { Joiner, Planning, Target } from './plan.ts';
import { TOO_MANY } from './plan-members.ts';

const isActive = ({ member, account }: Joiner) => !member.suspended && account.status === 'ACTIVE';

/**
 * Makes sure that one of the joiners of a new organization is an active owner, and adds one if the
 * operator has named them. Returns the cause if it cannot.
 */
export function chooseOwner(planning: Planning, part: Part, joiners: Joiner[]): string | undefined {
  const { request, plan } = planning;
  const { organization } = part;

  const named = namedOwner(request, organization);
  if (named) return appoint(planning, part, joiners, named);

  if (joiners.some((one) => isActive(one) && one.roleSlugs.includes(OWNER))) return undefined;

  const creator = joiners.find(
    (one) => isActive(one) && one.member.mayOwn && one.member.oldUserId === organization.creator,
  );

  if (creator) {
    plan.warnings.push([creator.member, "no role means owner, so the organization's creator is"]);
    return promote(creator);
  }

  const standIn = request.owners.get(ANY_ORGANIZATION);

  if (standIn) {
    const cause = appoint(planning, part, joiners, standIn);
    if (!cause) plan.warnings.push([organization, `no owner, so ${quote(standIn)} is`]);
    return cause;
  }

  return `${quote(organization.slug)} would have no active owner; correct the owner's row, or pass --role ROLE=owner or --owner ${organization.slug}=EMAIL`;
}

/** An organization that is there already keeps its owners, whomever `--owner` names. */
export function warnOfUnusedOwner({ request, state, plan }: Planning, part: Part, target: Target) {
  const email = namedOwner(request, part.organization);
  if (!email) return;

  const userId = state.accounts.byEmail.get(email)?.id ?? '';
  const stored = state.memberships.get(pairKey({ organizationId: target.id, userId }));
  if (stored?.roleSlugs.includes(OWNER)) return;

  plan.warnings.push([
    part.organization,
    `already there, so --owner does not make ${quote(email)} an owner; one of its owners can`,
  ]);
}

function appoint(planning: Planning, part: Part, joiners: Joiner[], email: string) {
  const account = findAccount(planning.state.accounts, { email });
  if ('cause' in account) return `--owner: ${account.cause}`;
  if (account.memberships >= MAX_MEMBERSHIPS) return `--owner: ${TOO_MANY}`;

  const { file, line } = part.organization;
  const listed = joiners.find((one) => one.account === account);
  const owner = listed ?? { member: { file, line }, account, roleSlugs: [] };

  // Anyone may have signed up with the address in the old system, and so have been imported.
  if (!listed && !account.emailVerified) return `--owner: ${describeUnverified(email)}`;
  if (!isActive(owner)) return `--owner: ${quote(email)} is disabled or suspended`;
  if (!listed) joiners.push(owner);

  return promote(owner);
}

function promote(joiner: Joiner): string | undefined {
  joiner.roleSlugs = [...new Set([...joiner.roleSlugs, OWNER])].sort();

  return joiner.roleSlugs.length > roleLimits.ofMember
    ? `its owner would have over ${roleLimits.ofMember} roles`
    : undefined;
}
