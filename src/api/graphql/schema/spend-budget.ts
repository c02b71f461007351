import { spendWithReserve } from '../../../core/budgets/spend-with-reserve.ts';
import { signedInAs, traitsOf } from '../../../core/call/actor-traits.ts';
import { type Call, networkOfCall } from '../../../core/call/call.ts';
import type { Mutation, Query } from '../generated/types.ts';

type RootField = keyof Mutation | keyof Query;

function fields(...names: RootField[]): ReadonlySet<string> {
  return new Set(names);
}

/** These end the caller's own session, so it can use them only once, and `user` need not bound them. */
const signOutFields = fields('signOut', 'signOutOfBrowser', 'signOutEverywhere');

/** What it takes to secure one's own account, or to stop a member or a key. */
const securingFields = fields(
  'sessions',
  'signOutEverywhereElse',
  'revokeSession',
  'sendStepUpCode',
  'startStepUpPasskey',
  'stepUp',
  'changePassword',
  'devices',
  'revokeDevice',
  'trustedBrowsers',
  'revokeTrustedBrowser',
  'revokeTrustedBrowsers',
  'connectedApps',
  'revokeConnectedApp',
  'identities',
  'unlinkIdentity',
  'enrollTotp',
  'confirmFactor',
  'startPasskeyRegistration',
  'finishPasskeyRegistration',
  'removeFactor',
  'disableMfa',
  'regenerateRecoveryCodes',
  'switchOrganization',
  'apiKeys',
  'revokeApiKey',
  'adminKeys',
  'revokeAdminKey',
  'setMemberRoles',
  'suspendMember',
  'removeMember',
  'revokeInvitation',
  'deleteWebhookEndpoint',
  'organizationApps',
  'forbidApp',
  'userConnectedApps',
  'revokeUserConnectedApp',
  'userSessions',
  'revokeUserSessions',
  'disableUser',
  'resetUserFactors',
  'distrustDevice',
  'suspendEnrollment',
  'revokeInviteCode',
);

/** What a frontend reads on the way there. They are also everyday fields, which `user` must bound. */
const leadingFields = fields(
  'me',
  'currentSession',
  'securityHistory',
  'organizations',
  'organization',
  'capabilities',
  'auditEvents',
  'webhookEndpoints',
  'users',
  'user',
  'enrollments',
  'inviteCodes',
);

/** Counts a root field against its caller's budget. */
export async function spendBudget(call: Call, field: string, isPublic = false): Promise<void> {
  const { budget } = traitsOf(call.actor);
  if (!budget) return;

  const session = signedInAs(call.actor)?.session;
  if (!session) return call.rateLimits.spend(budget.name, budget.key);

  // A public field could be had with no session at all, and has limits of its own.
  if (isPublic || signOutFields.has(field)) return;

  const spender = `${session.id}:${networkOfCall(call)}`;
  const leading = leadingFields.has(field) ? 'bystander' : undefined;
  const reserveFor = securingFields.has(field) ? 'anySession' : leading;
  return spendWithReserve(call, { budget, spender, field, reserveFor });
}
