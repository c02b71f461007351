import type { Call } from '../../../../core/call/call.ts';
import { allScopesOf } from '../../../../core/oauth/grant.ts';
import { OAuthConsent } from '../../../../db/entities/oauth.ts';
import { Session } from '../../../../db/entities/session.ts';
import { isId } from '../../../../platform/crypto/ids.ts';
import type { Attempt, NamedOrganization, OrganizationRefusal, Pause, Step } from './step.ts';

interface Candidate extends NamedOrganization {
  slug: string;
  home: boolean;
  joinedAt: Date;
  suspendedAt?: Date | null;
}

/** An organization, null for none, or undefined if the person must be asked. */
type Choice = Candidate | null | undefined;

function findCandidates({ db }: Call, userId: string): Promise<Candidate[]> {
  return db.kysely
    .selectFrom('memberships as m')
    .innerJoin('organizations as o', 'o.id', 'm.organizationId')
    .select(['o.id', 'o.name', 'o.slug', 'o.requireMfa', 'm.home', 'm.createdAt as joinedAt'])
    .select('o.suspendedAt')
    .where('m.userId', '=', userId)
    .where('m.status', '=', 'ACTIVE')
    .where('o.deletedAt', 'is', null)
    .execute();
}

function findHome(candidates: Candidate[]): Candidate | undefined {
  return candidates.find(({ home, suspendedAt }) => home && !suspendedAt);
}

/** Anyone may choose a slug that looks like an id, so such a name is taken only as an id. */
function findNamed(candidates: Candidate[], name: string): Candidate | undefined {
  const wanted = name.toLowerCase();
  const key = isId(wanted) ? 'id' : 'slug';
  return candidates.find((candidate) => candidate[key] === wanted);
}

/** The latest consent to a third party, or the latest grant of an own client. */
async function findLastUse({ db }: Call, { browser, client, resource }: Attempt) {
  const key = { userId: browser.userId, clientId: client.id, resourceId: resource?.id ?? null };

  if (client.thirdParty) {
    const consent = await db.em.findOne(OAuthConsent, key, { orderBy: { updatedAt: 'desc' } });
    return consent && { ...consent, time: consent.updatedAt };
  }

  const grant = await db.em.findOne(Session, key, { orderBy: { id: 'desc' } });
  return grant?.access && { ...grant, scopes: allScopesOf(grant.access), time: grant.createdAt };
}

/**
 * The organization that the person last used with this client. If they chose no organization, they
 * are asked again only once the client wants more scopes or they have joined one.
 */
async function lastChoice(call: Call, attempt: Attempt, candidates: Candidate[]): Promise<Choice> {
  const last = await findLastUse(call, attempt);
  if (!last) return undefined;
  if (last.organizationId) return candidates.find(({ id }) => id === last.organizationId);

  const asksNoMore = allScopesOf(attempt.access).every((scope) => last.scopes.includes(scope));
  return asksNoMore && candidates.every(({ joinedAt }) => joinedAt < last.time) ? null : undefined;
}

async function usualChoice(call: Call, attempt: Attempt, candidates: Candidate[]): Promise<Choice> {
  if (candidates.length === 0) return null;
  if (attempt.request.prompt.includes('select_organization')) return undefined;

  // An own client starts in the home organization, as a session does.
  const home = findHome(candidates);
  if (home && !attempt.client.thirdParty) return home;

  const last = await lastChoice(call, attempt, candidates);
  const usual = last === undefined && candidates.length === 1 ? candidates[0] : last;

  // The list says that it is suspended, where a silent change of organization would not.
  return usual?.suspendedAt ? undefined : usual;
}

function leavesChoice({ request, access }: Attempt): boolean {
  if (request.prompt.includes('select_organization')) return true;
  if (request.organization) return false;
  return access.scopes.includes('organization') || access.permissions.length > 0;
}

export function organizationRefused(
  { browser, organization, mayChooseOrganization }: Attempt,
  refusal: OrganizationRefusal,
): Pause {
  return {
    __typename: 'OrganizationRefused',
    account: browser.user,
    refusal,
    organization: refusal === 'NOT_A_MEMBER' ? null : organization,
    mayChooseOrganization,
    error: 'access_denied',
  };
}

/**
 * Settles the grant's organization: the one that the client names or, if it asks for something in
 * one, the person's choice. Otherwise a third party gets none, and an own client the home one.
 */
export const chooseOrganization: Step = async (call, attempt) => {
  const { browser, client, request, answers } = attempt;
  const candidates = await findCandidates(call, browser.userId);
  const home = findHome(candidates);

  const isOpen = leavesChoice(attempt);
  attempt.mayChooseOrganization = isOpen && candidates.length > 0;

  const name = isOpen ? answers.organizationId : request.organization;
  if (typeof name === 'string') {
    const named = findNamed(candidates, name);
    attempt.organization = named ?? null;
    if (!named) return organizationRefused(attempt, 'NOT_A_MEMBER');
    return named.suspendedAt ? organizationRefused(attempt, 'ORGANIZATION_SUSPENDED') : undefined;
  }
  if (!isOpen && !client.thirdParty) attempt.organization = home ?? null;
  if (!isOpen || name === null) return undefined;

  const usual = await usualChoice(call, attempt, candidates);
  attempt.organization = usual ?? null;
  if (usual !== undefined) return undefined;

  const suggested = findNamed(candidates, request.organization ?? '') ?? home;
  return {
    __typename: 'OrganizationChoiceNeeded',
    account: browser.user,
    suggestedOrganizationId: suggested?.id ?? null,
    error: 'interaction_required',
  };
};
