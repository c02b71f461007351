import type { Call } from '../../../core/call/call.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { type PageRequest, readPageRequest } from '../../../db/queries/page.ts';
import { describeScopes, type ScopeDescription } from '../scopes/describe-scopes.ts';

/** What a person has allowed an app, in the caller's language. */
export interface Access {
  id: string;
  userId: string;
  clientId: string;
  applicationId: string;
  organizationId: string | null;
  resourceName: string | null;
  scopes: ScopeDescription[];
  connectedAt: Date;
  lastUsedAt: Date | null;
}

type Whose = { userId: string } | { organizationId: string; clientId: string };

/** The consents of a deleted organization, client or resource may still await their batch. */
function selectConsents({ db }: Call, whose: Whose) {
  return db.kysely
    .selectFrom('oauth_consents as c')
    .innerJoin('oauth_clients as client', 'client.id', 'c.clientId')
    .leftJoin('oauth_resources as resource', 'resource.id', 'c.resourceId')
    .leftJoin('organizations as o', 'o.id', 'c.organizationId')
    .select(['c.id', 'c.userId', 'c.clientId', 'c.applicationId', 'c.organizationId'])
    .select(['c.resourceId', 'c.scopes', 'c.createdAt as connectedAt'])
    .select((eb) =>
      eb
        .selectFrom('sessions as s')
        .select(({ fn }) => fn.max('s.lastUsedAt').as('latest'))
        .whereRef('s.userId', '=', 'c.userId')
        .whereRef('s.clientId', '=', 'c.clientId')
        .whereRef('s.resourceId', 'is not distinct from', 'c.resourceId')
        .whereRef('s.organizationId', 'is not distinct from', 'c.organizationId')
        .whereRef('s.lastUsedAt', '>=', 'c.createdAt')
        .where('s.generation', '>', 0)
        .as('lastUsedAt'),
    )
    .where('o.deletedAt', 'is', null)
    .where('client.deletedAt', 'is', null)
    .where('resource.deletedAt', 'is', null)
    .where((eb) =>
      'userId' in whose
        ? eb('c.userId', '=', whose.userId)
        : eb.and({ 'c.organizationId': whose.organizationId, 'c.clientId': whose.clientId }),
    );
}

/** Reads a page of consents, newest first, and one more if there is one. */
export async function readConsents(
  call: Call,
  whose: Whose,
  request: PageRequest,
): Promise<Access[]> {
  const { size, afterId } = readPageRequest(request);
  const all = selectConsents(call, whose);
  const rows = await (afterId ? all.where('c.id', '<', afterId) : all)
    .orderBy('c.id', 'desc')
    .limit(size + 1)
    .execute();

  const resourceIds = rows.flatMap(({ resourceId }) => resourceId ?? []);
  const resources = await call.db.em.find(OAuthResource, { id: resourceIds });

  const consents: Access[] = [];
  for (const { resourceId, scopes, lastUsedAt, ...row } of rows) {
    const resource = resources.find(({ id }) => id === resourceId);
    consents.push({
      ...row,
      resourceName: resource?.name ?? null,
      scopes: await describeScopes(call, scopes, resource),
      lastUsedAt: lastUsedAt && new Date(lastUsedAt),
    });
  }
  return consents;
}
