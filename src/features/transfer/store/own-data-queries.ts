import type { QueryBuilder } from '../../../db/query-builder.ts';

// Every column is named, so that a secret column which is added to a table later is not exported.

/** Leaves out the admin metadata, which the user may never have been meant to see. */
export async function selectOwnAccount(db: QueryBuilder, userId: string) {
  const { signInHabits, ...account } = await db
    .selectFrom('users')
    .select(['id', 'email', 'emailVerified', 'displayName', 'locale', 'metadata', 'status'])
    .select((eb) => eb('passwordHash', 'is not', null).as('hasPassword'))
    .select(['externalId', 'createdAt', 'lastSignInAt', 'importedAt', 'signInHabits'])
    .where('id', '=', userId)
    .executeTakeFirstOrThrow();

  return {
    ...account,
    signInCountries: Object.keys(signInHabits?.countries ?? {}),
    browserLanguages: signInHabits?.languages ?? [],
  };
}

/** Returns the query for each list in a user's export, newest rows first. */
export function ownListQueries(db: QueryBuilder, userId: string, limit: number) {
  return {
    enrollments: db
      .selectFrom('enrollments')
      .select(['applicationId', 'status', 'createdAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    sessions: db
      .selectFrom('sessions')
      .select(['id', 'applicationId', 'method', 'ip', 'userAgent'])
      .select(['createdAt', 'lastUsedAt', 'expiresAt', 'revokedAt'])
      .select(['browserSessionId', 'access'])
      .select((eb) => {
        const client = eb
          .selectFrom('oauth_clients as c')
          .whereRef('c.id', '=', 'sessions.clientId');
        return [
          client.select('c.publicId').as('clientId'),
          client.select('c.name').as('clientName'),
        ];
      })
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    browserSessions: db
      .selectFrom('browser_sessions')
      .select(['id', 'method', 'amr', 'mfa', 'authTime', 'signedInAt', 'expiresAt', 'closedAt'])
      .where('userId', '=', userId)
      .orderBy('signedInAt', 'desc')
      .limit(limit),
    consents: db
      .selectFrom('oauth_consents as consent')
      .innerJoin('oauth_clients as client', 'client.id', 'consent.clientId')
      .leftJoin('oauth_resources as resource', 'resource.id', 'consent.resourceId')
      .select(['consent.id', 'client.publicId as clientId', 'client.name as clientName'])
      .select(['consent.applicationId', 'consent.organizationId', 'resource.url as resource'])
      .select(['consent.scopes', 'consent.scopesByHost', 'consent.createdAt', 'consent.updatedAt'])
      .where('consent.userId', '=', userId)
      .orderBy('consent.createdAt', 'desc')
      .limit(limit),
    appRequests: db
      .selectFrom('organization_apps')
      .select(['organizationId', 'clientPublicId as clientId', 'createdAt'])
      .where('requesterId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    identities: db
      .selectFrom('identities')
      .select(['id', 'provider', 'issuer', 'subject', 'email', 'createdAt', 'lastUsedAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    factors: db
      .selectFrom('factors')
      .select(['id', 'kind', 'label', 'destination', 'createdAt', 'confirmedAt', 'lastUsedAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    trustedBrowsers: db
      .selectFrom('trusted_browsers')
      .select(['id', 'ip', 'userAgent', 'createdAt', 'lastUsedAt', 'expiresAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    devices: db
      .selectFrom('devices')
      .select(['id', 'fingerprint', 'publicKey', 'label', 'userAgent'])
      .select(['createdAt', 'trustedAt', 'lastSeenAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    memberships: db
      .selectFrom('memberships')
      .innerJoin('organizations', 'organizations.id', 'memberships.organizationId')
      .select(['organizationId', 'name as organizationName', 'status'])
      .select(['roleSlugs as roles', 'memberships.metadata', 'memberships.createdAt'])
      .where('userId', '=', userId)
      .where('deletedAt', 'is', null)
      .orderBy('memberships.createdAt', 'desc')
      .limit(limit),
    namesInAuditLogs: db
      .selectFrom('event_subjects')
      .select(['organizationId', 'name', 'email', 'createdAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    apiKeys: db
      .selectFrom('api_keys')
      .select(['id', 'organizationId', 'name', 'scopes'])
      .select(['createdAt', 'lastUsedAt', 'expiresAt', 'revokedAt'])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
    events: db
      .selectFrom('events')
      .select(['id', 'type', 'applicationId', 'organizationId', 'actorType', 'data', 'createdAt'])
      // If someone else acted, such as an admin, the IP address and browser are that person's data.
      .select((eb) => [
        eb.case().when('actorId', '=', userId).then(eb.ref('ip')).end().as('ip'),
        eb.case().when('actorId', '=', userId).then(eb.ref('userAgent')).end().as('userAgent'),
      ])
      .where('userId', '=', userId)
      .orderBy('createdAt', 'desc')
      .limit(limit),
  };
}
