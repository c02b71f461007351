import type { Call } from '../../../core/call/call.ts';
import { admitsApp } from '../../../core/oauth/organization-apps.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { OrganizationApp } from '../../../db/entities/organization-app.ts';
import { User } from '../../../db/entities/user.ts';
import { type Page, type PageRequest, toPage } from '../../../db/queries/page.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { type Access, readConsents } from './read-consents.ts';
import { type ClientSummary, summarizeClient } from './summarize-client.ts';

export interface ConnectedApp extends Access {
  client: ClientSummary;
  organizationName: string | null;
  blocked: boolean;
}

/** Lists what a user has allowed third parties, in all applications of the directory. */
export async function listConnectedApps(
  call: Call,
  userId: string,
  request: PageRequest,
): Promise<Page<ConnectedApp>> {
  const { em } = call.db;
  const consents = await readConsents(call, { userId }, request);

  const organizationIds = consents.flatMap(({ organizationId }) => organizationId ?? []);
  const clients = await em.find(OAuthClient, { id: consents.map(({ clientId }) => clientId) });
  const organizations = await em.find(Organization, { id: organizationIds });
  const decisions = await em.find(OrganizationApp, {
    organizationId: organizationIds,
    clientPublicId: clients.map(({ publicId }) => publicId),
  });

  const apps = consents.flatMap((consent) => {
    const client = clients.find(({ id }) => id === consent.clientId);
    if (!client) return [];

    const organization = organizations.find(({ id }) => id === consent.organizationId);
    const decided = decisions.find(
      (one) => one.organizationId === organization?.id && one.clientPublicId === client.publicId,
    );
    return {
      ...consent,
      client: summarizeClient(client),
      organizationName: organization?.name ?? null,
      blocked: organization !== undefined && !admitsApp(organization, decided?.decision),
    };
  });
  return toPage(apps, request);
}

export async function listUserConnectedApps(
  call: Call,
  { userId, ...request }: PageRequest & { userId: string },
): Promise<Page<ConnectedApp>> {
  const inDirectory = { id: userId, directoryId: call.application.directoryId };
  if ((await call.db.em.count(User, inDirectory)) === 0) throw notFound('user');

  return listConnectedApps(call, userId, request);
}
