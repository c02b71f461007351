import { MAX_MEMBERSHIPS } from '../../../../core/access/insert-membership.ts';
import { RowError } from '../../row.ts';
import type { MemberRecord, Part } from '../records.ts';
import { findAccount } from './find-account.ts';
import { pairKey } from './load-state.ts';
import { chooseId, type Joiner, metadataOf, type Planning, refuse, type Target } from './plan.ts';
import { roleChecker, roleReader } from './plan-roles.ts';
import { takeSeats } from './take-seats.ts';

export const TOO_MANY = `a user can be in at most ${MAX_MEMBERSHIPS} organizations`;

const HOME_KEPT = 'the user keeps the home that they have';
const UNVERIFIED =
  "only an unverified address ties this member to an imported account, which may be a stranger's; add their user_id, or remove the row";
const CLOSED =
  "this organization's audit log does not begin with an import, so nothing shows who was removed; invite this member instead";

/** Returns the members who can join, and counts or refuses the others. */
export function findJoiners(planning: Planning, part: Part, target: Target): Joiner[] {
  const { state, plan } = planning;
  const readRoles = roleReader(planning, part);
  const checkRoles = roleChecker(planning, part, target);
  const joiners = new Map<string, Joiner>();

  function admit(member: MemberRecord): void {
    const account = findAccount(state.accounts, member);
    if ('cause' in account) throw new RowError(account.cause);

    const twin = joiners.get(account.id)?.member;
    if (twin) throw new RowError(`this member is also on ${twin.file}:${twin.line}`);

    const key = pairKey({ organizationId: target.id, userId: account.id });
    const stored = state.memberships.get(key);
    const roleSlugs = readRoles(member);

    if (stored) {
      const differs =
        roleSlugs.some((slug) => !stored.roleSlugs.includes(slug)) ||
        (member.suspended && stored.status === 'ACTIVE');

      plan.membersThere++;
      if (differs) {
        const message = 'already there, with other roles or status; an import changes no member';
        plan.warnings.push([member, message]);
      }
      return;
    }

    if (state.removals.has(key)) throw new RowError('this member left or was removed in Postern');
    if (!target.isOpen) throw new RowError(CLOSED);
    if (account.memberships >= MAX_MEMBERSHIPS) throw new RowError(TOO_MANY);
    checkRoles(roleSlugs);

    joiners.set(account.id, { member, account, roleSlugs });
  }

  for (const member of part.members) {
    try {
      admit(member);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      refuse(planning, member, error.message);
    }
  }

  return [...joiners.values()];
}

export function planMembers(planning: Planning, target: Target, joiners: Joiner[]): void {
  const { call, plan } = planning;

  for (const { member, account, roleSlugs } of takeSeats(planning, target, joiners)) {
    const home = member.home === true && !account.hasHome;
    const hasOnlyAddress = member.email && !member.userId && !member.oldUserId;

    if (member.home && !home) plan.warnings.push([member, HOME_KEPT]);
    if (hasOnlyAddress && !account.emailVerified) plan.warnings.push([member, UNVERIFIED]);

    account.memberships++;
    account.hasHome ||= home;

    plan.members.push({
      id: chooseId(planning, member.id),
      organizationId: target.id,
      userId: account.id,
      status: member.suspended ? 'SUSPENDED' : 'ACTIVE',
      roleSlugs,
      home,
      ...metadataOf(member),
      version: 1,
      createdAt: member.createdAt ?? call.clock.now(),
    });
  }
}
