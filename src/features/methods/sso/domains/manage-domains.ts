import type { Call } from '../../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../../core/events/done-before.ts';
import { recordEvent } from '../../../../core/events/record-event.ts';
import { requireSsoInPlan } from '../../../../core/plans/sso-in-plan.ts';
import { endOtherSessions, endSsoSessions } from '../../../../core/sessions/end/domain-sessions.ts';
import { type SsoConnection, SsoDomain } from '../../../../db/entities/sso.ts';
import { newId } from '../../../../platform/crypto/ids.ts';
import { randomToken } from '../../../../platform/crypto/tokens.ts';
import { badInput, conflict, notFound } from '../../../../platform/errors/errors.ts';
import { normalizeDomain } from '../../../../platform/formats/email-address.ts';
import { changeOrganization } from '../../../organizations/change-organization.ts';
import { checkMayAssignDefaultRole, checkMayRedirectDomain } from '../check-may-change.ts';
import { getConnection } from '../connection.ts';
import { MAX_RECORD_NAME_LENGTH, recordNameOf } from './dns-record.ts';

const MAX_DOMAINS = 100;

export interface DomainKey {
  organizationId: string;
  domainId: string;
}

export function listDomains(call: Call, connectionId: string): Promise<SsoDomain[]> {
  return call.db.em.find(SsoDomain, { connectionId }, { orderBy: { id: 'asc' } });
}

export async function getDomain(call: Call, key: DomainKey): Promise<SsoDomain> {
  const { organizationId, domainId: id } = key;
  const domain = await call.db.em.findOne(SsoDomain, { id, organizationId });
  if (!domain) throw notFound('domain');
  return domain;
}

function parseDomain(typed: string): string {
  const domain = typed.length < 1000 && normalizeDomain(typed.trim().replace(/^@|\.$/g, ''));
  if (domain && recordNameOf(domain).length <= MAX_RECORD_NAME_LENGTH) return domain;

  throw badInput('domain', 'Must be a domain name, such as example.com.');
}

function requireProvider({ issuer }: SsoConnection): void {
  if (issuer) return;
  throw conflict('CONNECTION_INCOMPLETE', "Give the connection its provider's settings first.");
}

/**
 * SSO may be required only after a successful sign-in, or a broken connection would lock everyone
 * out.
 */
function checkMayRequire({ verifiedAt }: SsoDomain, { enabled, lastUsedAt }: SsoConnection): void {
  if (!verifiedAt) throw conflict('DOMAIN_NOT_PROVEN', 'Prove the domain first.');
  if (enabled && lastUsedAt) return;

  throw conflict(
    'CONNECTION_UNTESTED',
    'Enable the connection, and sign in through it once, first.',
  );
}

export async function addDomain(
  call: Call,
  input: { organizationId: string; connectionId: string; domain: string },
): Promise<SsoDomain> {
  const { organizationId } = input;
  const domain = parseDomain(input.domain);

  return changeOrganization(call, organizationId, 'sso.manage', async (tx, authority) => {
    requireSsoInPlan(authority.organization);
    const connection = await getConnection(tx, organizationId, input.connectionId);
    requireProvider(connection);
    checkMayAssignDefaultRole(tx, authority, connection);

    const claimed = await tx.db.em.find(SsoDomain, { organizationId });
    if (claimed.some((one) => one.domain === domain)) {
      throw conflict('DOMAIN_EXISTS', 'The organization has this domain already.');
    }
    if (claimed.length >= MAX_DOMAINS) {
      throw conflict('LIMIT_REACHED', `An organization has at most ${MAX_DOMAINS} domains.`);
    }

    const data = { domain, connectionId: connection.id };
    const row: SsoDomain = {
      id: newId(),
      directoryId: tx.application.directoryId,
      organizationId,
      ...data,
      recordValue: `postern-domain-verification=${randomToken()}`,
      verifiedAt: null,
      ssoEndedAt: null,
      requireSso: false,
      createdAt: tx.clock.now(),
    };
    await tx.db.em.insert(SsoDomain, { ...row });
    await recordEvent(tx, { type: 'sso_domain.added', organizationId, data });
    return row;
  });
}

export function updateDomain(
  call: Call,
  input: DomainKey & { requireSso?: boolean | null; connectionId?: string | null },
): Promise<SsoDomain> {
  const { organizationId } = input;

  return changeOrganization(call, organizationId, 'sso.manage', async (tx, authority) => {
    const stored = await getDomain(tx, input);
    const connection = await getConnection(
      tx,
      organizationId,
      input.connectionId ?? stored.connectionId,
    );
    const changes = {
      requireSso: input.requireSso ?? stored.requireSso,
      connectionId: connection.id,
    };

    const moves = connection.id !== stored.connectionId;
    if (!moves && changes.requireSso === stored.requireSso) return stored;
    if (moves || changes.requireSso) requireSsoInPlan(authority.organization);

    if (moves) {
      checkMayRedirectDomain(authority);
      requireProvider(connection);
      await endSsoSessions(tx, stored);
    }
    if (changes.requireSso) {
      checkMayRequire(stored, connection);
      await endOtherSessions(tx, stored);
    }

    await tx.db.em.nativeUpdate(SsoDomain, stored.id, changes);
    const data = { domain: stored.domain, ...changes };
    await recordEvent(tx, { type: 'sso_domain.updated', organizationId, data });
    return { ...stored, ...changes };
  });
}

export function removeDomain(call: Call, key: DomainKey): Promise<void> {
  const { organizationId } = key;
  const ifRepeated = unlessDoneBefore(call, {
    type: 'sso_domain.removed',
    organizationId,
    data: { domainId: key.domainId },
  });

  return changeOrganization(call, organizationId, 'sso.manage', async (tx) => {
    const stored = await getDomain(tx, key);
    await endSsoSessions(tx, stored);
    await tx.db.em.nativeDelete(SsoDomain, stored.id);

    const data = { domainId: stored.id, domain: stored.domain };
    await recordEvent(tx, { type: 'sso_domain.removed', organizationId, data });
  }).catch(ifRepeated);
}
