import { type Authority, callerAuthority } from '../../../core/access/authority.ts';
import {
  findMembershipState,
  type MembershipState,
} from '../../../core/access/membership-state.ts';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { unauthenticated } from '../../../platform/errors/errors.ts';
import type { Context } from '../context.ts';

/**
 * Loads the caller's membership. The result is cached for the rest of a query, but not in a
 * mutation, which may change it.
 */
export function loadMembershipState(
  context: Context,
  organizationId: string,
): Promise<MembershipState | null> {
  const read = () =>
    findMembershipState(context, organizationId, traitsOf(context.actor).principalId);
  if (context.mutated) return read();

  context.memberships ??= new Map();
  const membership = context.memberships.get(organizationId) ?? read();
  context.memberships.set(organizationId, membership);
  return membership;
}

/** Returns what the caller may do in an organization. Throws if they may not act there at all. */
export async function loadAuthority(context: Context, organizationId: string): Promise<Authority> {
  if (context.credentialError) throw context.credentialError;
  if (traitsOf(context.actor).authority.from === 'nowhere') throw unauthenticated();

  return callerAuthority(context, await loadMembershipState(context, organizationId));
}
