import type { Call } from '../../../../core/call/call.ts';
import { recordEvent } from '../../../../core/events/record-event.ts';
import { requireSsoInPlan } from '../../../../core/plans/sso-in-plan.ts';
import { endSsoSessions } from '../../../../core/sessions/end/domain-sessions.ts';
import { Organization } from '../../../../db/entities/organization.ts';
import { SsoDomain } from '../../../../db/entities/sso.ts';
import { lockName } from '../../../../db/queries/lock-name.ts';
import { conflict } from '../../../../platform/errors/errors.ts';
import { changeOrganization } from '../../../organizations/change-organization.ts';
import { readRecords, recordNameOf } from './dns-record.ts';
import { type DomainKey, getDomain } from './manage-domains.ts';

/**
 * Takes a domain from the organization that verified it before, since domains get sold. Refuses if
 * that organization still exists and its record is still in DNS.
 */
async function releaseDomain(tx: Call, claim: SsoDomain, records: string[]): Promise<void> {
  const { directoryId, domain } = claim;
  const holder = await tx.db.em.findOne(SsoDomain, {
    directoryId,
    domain,
    verifiedAt: { $ne: null },
  });
  // Whoever deleted the organization that had the domain may still have a session from its provider.
  if (!holder) return endSsoSessions(tx, claim);

  const { organizationId } = holder;
  const alive = await tx.db.em.count(Organization, { id: organizationId, deletedAt: null });
  if (alive && records.includes(holder.recordValue)) {
    throw conflict(
      'DOMAIN_TAKEN',
      'Another organization holds this domain. Remove its record from DNS.',
    );
  }

  await endSsoSessions(tx, holder);
  await tx.db.em.nativeUpdate(SsoDomain, holder.id, { verifiedAt: null, requireSso: false });
  await recordEvent(tx, { type: 'sso_domain.lost', organizationId, data: { domain } });
}

export async function verifyDomain(call: Call, key: DomainKey): Promise<SsoDomain> {
  const { organizationId } = key;
  const claim = await getDomain(call, key);
  if (claim.verifiedAt) return claim;

  const { domain, recordValue } = claim;
  await call.rateLimits.spend('ssoSetUp', organizationId);
  const records = await readRecords(call, domain);

  if (!records.includes(recordValue)) {
    const found =
      records.length > 0 ? 'has TXT records, but none with this value' : 'has no TXT record';
    throw conflict(
      'DNS_RECORD_MISSING',
      `${recordNameOf(domain)} ${found}. A new one can take a while to show.`,
    );
  }

  return changeOrganization(call, organizationId, 'sso.manage', async (tx, { organization }) => {
    requireSsoInPlan(organization);

    // Serializes organizations that verify the same domain at the same time.
    await lockName(tx, `sso-domain:${claim.directoryId}:${domain}`);

    const stored = await getDomain(tx, key);
    if (stored.verifiedAt) return stored;

    const verifiedAt = tx.clock.now();
    await releaseDomain(tx, { ...stored, verifiedAt }, records);
    await tx.db.em.nativeUpdate(SsoDomain, stored.id, { verifiedAt });
    await recordEvent(tx, { type: 'sso_domain.verified', organizationId, data: { domain } });
    return { ...stored, verifiedAt };
  });
}
