import type { MembershipFragment as Membership } from '@postern/client';
import { Check, User } from 'lucide-react';
import { useAction } from '../../data/use-action.ts';
import { useOrganization } from '../../data/viewer.ts';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Problem } from '../../ui/feedback/problem.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { ShowMore } from '../../ui/layout/rows.tsx';
import { useOrganizations } from '../hooks/use-organizations.ts';
import { useSearch } from '../hooks/use-search.ts';
import { Identity } from '../identity.tsx';
import { texts } from '../texts.ts';

/** A list of more than this many gets a search field. */
const EASILY_SCANNED = 8;

interface Props {
  allowNone?: boolean;
  /** The id of the one to mark, or false for no mark. By default the active one is marked. */
  marked?: string | false;
  onChoose(membership: Membership | null): Promise<void>;
}

export function OrganizationList({ allowNone, marked, onChoose }: Props) {
  const t = useTexts(texts);
  const words = useRoleWords();
  const format = useFormat();
  const { organization } = useOrganization();
  const markedId = marked ?? organization?.id ?? null;
  const { search, field } = useSearch();
  const all = useOrganizations();
  const found = useOrganizations({ search });
  const { run, pending, error } = useAction();

  function itemOf(membership: Membership) {
    const { organizationId, organizationName: name, status, needsMfa, roleNames } = membership;
    const isActive = organizationId === markedId;

    if (status === 'SUSPENDED' || membership.organizationStatus === 'SUSPENDED') {
      const why = status === 'SUSPENDED' ? 'suspendedThere' : 'organizationSuspended';
      return (
        <li key={organizationId} className="pn-org-closed">
          <Identity name={name} detail={t(why)} />
        </li>
      );
    }
    return (
      <li key={organizationId}>
        <button
          type="button"
          className="pn-item"
          aria-current={isActive || undefined}
          onClick={() => run(() => onChoose(membership))}
        >
          <Identity
            name={name}
            detail={needsMfa ? t('needsMfa') : format.list(roleNames.map(words)) || t('noRole')}
          />
          {isActive && <Check />}
        </button>
      </li>
    );
  }

  return (
    <div className="pn-org-choices" aria-busy={pending}>
      {(all.data?.length ?? 0) > EASILY_SCANNED && (
        <Field label={t('searchOrganizations')} {...field} />
      )}
      <Problem error={error} />
      {allowNone && (
        <button
          type="button"
          className="pn-item"
          aria-current={markedId === null || undefined}
          onClick={() => run(() => onChoose(null))}
        >
          <span className="pn-org">
            <span className="pn-row-icon">
              <User />
            </span>
            <b>{t('none')}</b>
          </span>
          {markedId === null && <Check />}
        </button>
      )}
      <WhenLoaded of={found}>
        {(memberships) =>
          memberships.length > 0 ? (
            <ul aria-label={t('yourOrganizations')}>
              {memberships.map(itemOf)}
              {found.hasMore && (
                <li>
                  <ShowMore of={found} className="pn-item" />
                </li>
              )}
            </ul>
          ) : (
            <p className="pn-muted">{t(search ? 'noOrganizationFound' : 'noOrganizations')}</p>
          )
        }
      </WhenLoaded>
    </div>
  );
}
