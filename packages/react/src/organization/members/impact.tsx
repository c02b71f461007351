import type { OrganizationFragment as Organization } from '@postern/client';
import { useData } from '../../data/use-data.ts';
import { useSession } from '../../data/use-session.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Notice } from '../../ui/feedback/notice.tsx';
import { texts } from '../texts.ts';

interface Change {
  organization: Organization;
  userId: string;
  /** The roles that they would have. Left out, the membership would end or be suspended. */
  roleSlugs?: string[];
  suspends?: boolean;
  /** Another member becomes an owner first. */
  handsOver?: boolean;
}

export function useImpact({ organization: { id }, userId, roleSlugs }: Change) {
  return useData(['memberImpact', id, userId, roleSlugs], (api) =>
    api.organizationMemberImpact({ id, userId, roleSlugs }),
  );
}

/** Says what a change to a member would take with it. */
export function Impact(change: Change) {
  const t = useTexts(texts);
  const impact = useImpact(change);
  const isOwn = useSession()?.userId === change.userId;

  function aboutInvitations(count: number | null): string {
    if (count === null) return t('unknownInvitations');
    return t(isOwn ? 'ownInvitations' : 'theirInvitations', { count });
  }

  function aboutKeys(count: number | null): string {
    if (count === null) return t('unknownKeys');
    if (change.suspends) return t('theirKeysPaused', { count });
    if (change.roleSlugs) return t(isOwn ? 'ownKeysWeakened' : 'theirKeysWeakened', { count });
    return t(isOwn ? 'ownKeysRevoked' : 'theirKeysRevoked', { count });
  }

  return (
    <WhenLoaded of={impact}>
      {(found) => {
        if (!found) return null;
        const { lastOwner, invitationCount, apiKeyCount } = found;
        if (lastOwner && !change.handsOver) {
          return (
            <Notice tone="warning">{t('lastOwner', { name: change.organization.name })}</Notice>
          );
        }
        if (invitationCount === 0 && apiKeyCount === 0) return null;

        return (
          <Notice tone="warning">
            {invitationCount !== 0 && <p>{aboutInvitations(invitationCount)}</p>}
            {apiKeyCount !== 0 && <p>{aboutKeys(apiKeyCount)}</p>}
          </Notice>
        );
      }}
    </WhenLoaded>
  );
}
