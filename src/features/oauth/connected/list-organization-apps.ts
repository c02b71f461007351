import type { Authority } from '../../../core/access/authority.ts';
import type { Call } from '../../../core/call/call.ts';
import { type Client, findClient } from '../../../core/oauth/clients.ts';
import { admitsApp } from '../../../core/oauth/organization-apps.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { type AppDecision, OrganizationApp } from '../../../db/entities/organization-app.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { findKnownPeople, type KnownPerson } from '../../organizations/members/known-people.ts';
import { type Access, readConsents } from './read-consents.ts';
import { type ClientSummary, summarizeClient } from './summarize-client.ts';

export interface AppInOrganization {
  id: string;
  client: ClientSummary;
  status: AppDecision | 'UNDECIDED';
  allowed: boolean;
  memberCount: number;
  requestedBy: KnownPerson | null;
}

/** Finds a third party by its `client_id`, unless it belongs to another directory. */
export async function findThirdParty(call: Call, publicId: string): Promise<Client> {
  const client = await findClient(call, publicId);
  if (!client?.thirdParty || client.deletedAt) throw notFound('app');
  if (!client.applicationId) return client;

  const here = { id: client.applicationId, directoryId: call.application.directoryId };
  if ((await call.db.em.count(ApplicationRow, here)) === 0) throw notFound('app');
  return client;
}

/** Gives a function that says what each of these clients is to the organization. */
export async function describeApps(
  call: Call,
  authority: Authority,
  clients: Client[],
): Promise<(client: Client) => AppInOrganization> {
  const { organization } = authority;
  const decisions = await call.db.em.find(OrganizationApp, {
    organizationId: organization.id,
    clientPublicId: clients.map(({ publicId }) => publicId),
  });
  const counts = await call.db.kysely
    .selectFrom('oauth_consents')
    .select(({ fn }) => ['clientId', fn.count('userId').distinct().as('count')])
    .where('organizationId', '=', organization.id)
    .where((eb) => eb('clientId', '=', eb.fn.any(eb.val(clients.map(({ id }) => id)))))
    .groupBy('clientId')
    .execute();

  const requesterIds = decisions.flatMap(({ requesterId }) => requesterId ?? []);
  const personOf = await findKnownPeople(call, authority, requesterIds);

  return (client) => {
    const decided = decisions.find(({ clientPublicId }) => clientPublicId === client.publicId);
    return {
      id: client.id,
      client: summarizeClient(client),
      status: decided?.decision ?? 'UNDECIDED',
      allowed: admitsApp(organization, decided?.decision),
      memberCount: Number(counts.find(({ clientId }) => clientId === client.id)?.count ?? 0),
      requestedBy: decided?.requesterId ? personOf(decided.requesterId) : null,
    };
  };
}

/** Lists the apps that members have connected or tried to, and those that were decided about. */
export async function listOrganizationApps(
  call: Call,
  authority: Authority,
  request: PageRequest,
): Promise<Page<AppInOrganization>> {
  const { size, afterId } = readPageRequest(request);
  const { em, kysely } = call.db;
  const organizationId = authority.organization.id;

  const connected = kysely
    .selectFrom('oauth_consents')
    .select('clientId as id')
    .where('organizationId', '=', organizationId);
  const decided = kysely
    .selectFrom('organization_apps as a')
    .innerJoin('oauth_clients as c', 'c.publicId', 'a.clientPublicId')
    .select('c.id')
    .where('a.organizationId', '=', organizationId);

  const all = kysely
    .selectFrom('oauth_clients')
    .select('id')
    .where('id', 'in', connected.union(decided))
    .where('deletedAt', 'is', null);
  const rows = await (afterId ? all.where('id', '<', afterId) : all)
    .orderBy('id', 'desc')
    .limit(size + 1)
    .execute();

  const id = rows.map((row) => row.id);
  const clients = await em.find(OAuthClient, { id }, { orderBy: { id: 'desc' } });
  return toPage(clients.map(await describeApps(call, authority, clients)), request);
}

/** Lists who has connected an app to the organization, and what each has allowed it. */
export async function listAppConsents(
  call: Call,
  authority: Authority,
  { clientId: publicId, ...request }: PageRequest & { clientId: string },
): Promise<Page<Access & { person: KnownPerson }>> {
  const { id: clientId } = await findThirdParty(call, publicId);
  const organizationId = authority.organization.id;
  const consents = await readConsents(call, { organizationId, clientId }, request);

  const userIds = consents.map(({ userId }) => userId);
  const personOf = await findKnownPeople(call, authority, userIds);
  return toPage(
    consents.map((consent) => ({ ...consent, person: personOf(consent.userId) })),
    request,
  );
}
