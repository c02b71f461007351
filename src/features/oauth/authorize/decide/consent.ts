import { findMembershipState } from '../../../../core/access/membership-state.ts';
import { permissionsOf } from '../../../../core/access/permissions.ts';
import type { Call } from '../../../../core/call/call.ts';
import type { ConsentKey } from '../../../../core/oauth/consents.ts';
import { allScopesOf } from '../../../../core/oauth/grant.ts';
import { OAuthConsent } from '../../../../db/entities/oauth.ts';
import { describeScopes } from '../../scopes/describe-scopes.ts';
import { scopesAllowedBefore } from '../return-host.ts';
import type { Attempt, Pause, Step } from './step.ts';

function keyOf({ browser, client, resource, organization }: Attempt): ConsentKey {
  return {
    userId: browser.userId,
    clientId: client.id,
    resourceId: resource?.id ?? null,
    organizationId: organization?.id ?? null,
  };
}

async function findAllowedScopes({ db }: Call, attempt: Attempt): Promise<string[] | undefined> {
  return scopesAllowedBefore(attempt, await db.em.findOne(OAuthConsent, keyOf(attempt)));
}

async function heldPermissions(call: Call, { browser, organization }: Attempt): Promise<string[]> {
  const state = organization && (await findMembershipState(call, organization.id, browser.userId));
  const held = state?.roles.filter(({ slug }) => state.roleSlugs.includes(slug));
  return permissionsOf(call.config, held ?? []);
}

export async function consentNeeded(call: Call, attempt: Attempt): Promise<Pause> {
  const { browser, request, resource, access, organization, mayChooseOrganization } = attempt;
  const allowed = await findAllowedScopes(call, attempt);
  const held = await heldPermissions(call, attempt);
  const described = await describeScopes(call, allScopesOf(access), resource, request.locale);

  return {
    __typename: 'ConsentNeeded',
    account: browser.user,
    organization,
    mayChooseOrganization,
    scopes: described.map((one) => ({
      ...one,
      held: !access.permissions.includes(one.scope) || held.includes(one.scope),
      allowedBefore: allowed?.includes(one.scope) ?? false,
    })),
    error: 'consent_required',
  };
}

async function isAllowed(call: Call, attempt: Attempt): Promise<boolean> {
  const { client, request, access, answers, terms, organization } = attempt;

  // An approval counts only for the organization that was on the screen.
  if (answers.approves) return answers.organizationId === (organization?.id ?? null);
  if (terms.alwaysAsks === 'consent') return false;
  if (!client.thirdParty) return true;
  if (request.prompt.includes('consent')) return false;

  const allowed = await findAllowedScopes(call, attempt);
  return allowed !== undefined && allScopesOf(access).every((scope) => allowed.includes(scope));
}

export const requireConsent: Step = async (call, attempt) =>
  (await isAllowed(call, attempt)) ? undefined : consentNeeded(call, attempt);
