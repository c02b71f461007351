import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { startBulkChange } from '../../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { changesBetween, recordNamedEvent } from '../../../core/events/named-events.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { requireSsoInPlan } from '../../../core/plans/sso-in-plan.ts';
import { endSsoSessions } from '../../../core/sessions/end/domain-sessions.ts';
import { identityRemoval } from '../../../core/users/sso-identities.ts';
import { SsoConnection } from '../../../db/entities/sso.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { changeOrganization } from '../../organizations/change-organization.ts';
import { checkMayAssignDefaultRole, checkMayRedirectDomain } from './check-may-change.ts';
import { requireUnpaused } from './check-plan.ts';
import { getConnection } from './connection.ts';
import { applyChanges, connectionChanges } from './connection-input.ts';
import { listDomains } from './domains/manage-domains.ts';

const MAX_CONNECTIONS = 10;

/** The settings that determine which provider the connection trusts. */
const TRUST = ['issuer', 'clientId', 'signInUrl', 'signInByPost', 'certificates'] as const;
const SETTINGS = ['name', 'enabled', 'defaultRoleSlug', 'encryptedSecret', ...TRUST] as const;

const newConnection = connectionChanges.extend({
  name: lineOfText(100),
  protocol: z.enum(['OIDC', 'SAML']),
});

interface ConnectionKey {
  organizationId: string;
  connectionId: string;
}

export async function createConnection(
  call: Call,
  given: { organizationId: string },
): Promise<SsoConnection> {
  const { organizationId } = given;
  const input = parseInput(newConnection, given);
  await call.rateLimits.spend('ssoSetUp', organizationId);

  const blank: SsoConnection = {
    id: newId(),
    organizationId,
    name: input.name,
    protocol: input.protocol,
    enabled: true,
    defaultRoleSlug: 'member',
    issuer: null,
    clientId: null,
    encryptedSecret: null,
    clientAuthentication: null,
    signInUrl: null,
    signInByPost: false,
    certificates: [],
    lastUsedAt: null,
    lastFailure: null,
    lastFailedAt: null,
    version: 1,
    createdAt: call.clock.now(),
  };
  const connection = await applyChanges(call, blank, input);

  return changeOrganization(call, organizationId, 'sso.manage', async (tx, authority) => {
    requireSsoInPlan(authority.organization);
    checkMayAssignDefaultRole(tx, authority, connection);
    if ((await tx.db.em.count(SsoConnection, { organizationId })) >= MAX_CONNECTIONS) {
      throw conflict(
        'LIMIT_REACHED',
        `An organization has at most ${MAX_CONNECTIONS} connections.`,
      );
    }

    await tx.db.em.insert(SsoConnection, { ...connection });
    const data = { connectionId: connection.id };
    await recordEvent(tx, { type: 'sso_connection.created', organizationId, data });
    return getConnection(tx, organizationId, connection.id);
  });
}

export async function updateConnection(
  call: Call,
  given: ConnectionKey & { expectedVersion?: number | null },
): Promise<SsoConnection> {
  const { organizationId, connectionId, expectedVersion } = given;
  const input = parseInput(connectionChanges, given);
  await call.rateLimits.spend('ssoSetUp', organizationId);

  const read = await getConnection(call, organizationId, connectionId);
  const next = await applyChanges(call, read, input);
  const changed = SETTINGS.filter((key) => !isDeepStrictEqual(read[key], next[key]));

  return changeOrganization(call, organizationId, 'sso.manage', async (tx, authority) => {
    const stored = await getConnection(tx, organizationId, connectionId);
    if (stored.version !== read.version || stored.version !== (expectedVersion ?? read.version)) {
      throw conflict('VERSION_MISMATCH', errorTexts.changedMeanwhile());
    }
    if (changed.length === 0) return stored;

    // A paused connection can be disabled, and can let go of a role that is to be deleted.
    const needsPlan = (key: string) =>
      key === 'enabled' ? next.enabled : key !== 'defaultRoleSlug';
    if (changed.some(needsPlan)) await requireUnpaused(tx, authority.organization, connectionId);

    const domains = await listDomains(tx, connectionId);
    const trustsAnother = TRUST.some((key) => changed.includes(key));
    if (changed.includes('defaultRoleSlug')) checkMayAssignDefaultRole(tx, authority, next);
    if (trustsAnother && domains.length > 0) checkMayRedirectDomain(authority);

    // A new provider could use the same subjects for different people, who would get these
    // accounts.
    if (changed.includes('issuer') && stored.lastUsedAt) {
      throw conflict(
        'CONNECTION_IN_USE',
        'Another provider needs a new connection. Move the domains to it.',
      );
    }

    if (stored.enabled && !next.enabled) {
      if (domains.some(({ requireSso }) => requireSso)) {
        throw conflict('SSO_REQUIRED', 'One of its domains requires SSO. Stop requiring it first.');
      }
      for (const domain of domains) await endSsoSessions(tx, domain);
    }

    const changes = Object.fromEntries(changed.map((key) => [key, next[key]]));
    await tx.db.em.nativeUpdate(SsoConnection, stored.id, {
      ...changes,
      ...(trustsAnother && { clientAuthentication: null }),
      version: stored.version + 1,
    });

    const names = changed.map((key) => (key === 'encryptedSecret' ? 'clientSecret' : key));
    const data = { connectionId: stored.id, fields: names };
    const shown = changesBetween(stored, next, ['name', 'enabled', 'defaultRoleSlug']);
    const others = names
      .filter((name) => !shown.some(({ field }) => field === name))
      .map((field) => ({ field, before: null, after: null }));
    const subjects = [{ subject: stored.id, name: stored.name, changes: [...shown, ...others] }];
    await recordNamedEvent(tx, { type: 'sso_connection.updated', organizationId, data, subjects });
    return getConnection(tx, organizationId, connectionId);
  });
}

export function deleteConnection(call: Call, key: ConnectionKey): Promise<void> {
  const { organizationId } = key;
  const ifRepeated = unlessDoneBefore(call, {
    type: 'sso_connection.deleted',
    organizationId,
    data: { connectionId: key.connectionId },
  });

  return changeOrganization(call, organizationId, 'sso.manage', async (tx) => {
    const { id, name } = await getConnection(tx, organizationId, key.connectionId);
    for (const domain of await listDomains(tx, id)) await endSsoSessions(tx, domain);

    await startBulkChange(tx, identityRemoval, organizationId, { connectionId: id });
    await tx.db.em.nativeDelete(SsoConnection, id);

    const data = { connectionId: id };
    const subjects = [{ subject: id, name }];
    await recordNamedEvent(tx, { type: 'sso_connection.deleted', organizationId, data, subjects });
  }).catch(ifRepeated);
}
