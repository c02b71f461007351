import { usePersonName } from '../audit/use-person-name.ts';
import { PermissionGaps } from '../permissions/permission-notes.tsx';
import { usePermissions } from '../permissions/use-permissions.ts';
import { useRoles } from '../roles/use-roles.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Badge, Tags } from '../ui/layout/badges.tsx';
import { Facts } from '../ui/layout/facts.tsx';
import { texts } from './texts.ts';
import type { ApiKey } from './use-api-keys.ts';

export function KeyBadge({ apiKey: { status, usable } }: { apiKey: ApiKey }) {
  const t = useTexts(texts);

  if (status !== 'ACTIVE') return <Badge>{t(status === 'EXPIRED' ? 'expired' : 'revoked')}</Badge>;
  return <Badge tone={usable ? 'good' : 'warning'}>{t(usable ? 'active' : 'paused')}</Badge>;
}

/** Says why a key that has not ended does less than it lists. */
export function KeyFlags({ apiKey }: { apiKey: ApiKey }) {
  const t = useTexts(texts);
  const format = useFormat();
  const { nameOf } = usePermissions();
  const { data: roles } = useRoles();
  const creator = usePersonName()(apiKey.creator);
  if (apiKey.status !== 'ACTIVE') return null;

  if (!apiKey.usable) {
    const isSuspended = apiKey.creator?.standing === 'SUSPENDED';
    return (
      <p className="pn-flag">{t(isSuspended ? 'pausedSuspended' : 'pausedOther', { creator })}</p>
    );
  }

  const lost = apiKey.scopes.filter((key) => !apiKey.effectiveScopes.includes(key)).map(nameOf);
  return (
    <>
      {lost.length > 0 && (
        <p className="pn-flag">{t('narrowed', { creator, permissions: format.list(lost) })}</p>
      )}
      <PermissionGaps chosen={apiKey.scopes} roles={roles} />
    </>
  );
}

export function KeyFacts({ apiKey }: { apiKey: ApiKey }) {
  const t = useTexts(texts);
  const format = useFormat();
  const { nameOf } = usePermissions();
  const personName = usePersonName();
  const timeOf = (instant: string | null) => instant && format.dateAndTime(instant);
  const listOf = (items: string[]) => (items.length > 0 ? <Tags names={items} /> : t('anywhere'));

  return (
    <Facts
      of={[
        [
          t('status'),
          <>
            <KeyBadge apiKey={apiKey} />
            <KeyFlags apiKey={apiKey} />
          </>,
        ],
        [t('prefix'), <code key="prefix">{apiKey.prefix}</code>],
        [t('creator'), personName(apiKey.creator)],
        [t('created'), timeOf(apiKey.createdAt)],
        [t('used'), timeOf(apiKey.lastUsedAt) ?? t('neverUsed')],
        [t('expiry'), timeOf(apiKey.expiresAt) ?? t('never')],
        [t('ended'), timeOf(apiKey.revokedAt)],
        [t('permissions'), listOf(apiKey.scopes.map(nameOf))],
        [t('allowedIps'), listOf(apiKey.allowedIps)],
        [t('allowedReferrers'), listOf(apiKey.allowedReferrers)],
      ]}
    />
  );
}
