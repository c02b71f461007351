import type { MembershipFragment as Membership } from '@postern/client';
import { Plus, Settings } from 'lucide-react';
import { useTexts } from '../../texts/use-texts.ts';
import { useOrganizations } from '../hooks/use-organizations.ts';
import { texts } from '../texts.ts';
import { OrganizationList } from './organization-list.tsx';

interface Props {
  allowNone?: boolean;
  close(): void;
  onChoose(membership: Membership | null): Promise<void>;
  /** An action without its callback is left out. */
  onManage?(): void;
  onCreate?(): void;
}

export function SwitcherMenu({ allowNone, close, onChoose, onManage, onCreate }: Props) {
  const t = useTexts(texts);
  const { loading } = useOrganizations();

  const closeAnd = (next: () => void) => () => {
    close();
    next();
  };

  return (
    <>
      <OrganizationList allowNone={allowNone} onChoose={onChoose} />

      {/* The actions wait for the list, which would move them from under the pointer. */}
      {!loading && (onManage || onCreate) && (
        <>
          <hr />
          {onManage && (
            <button type="button" className="pn-item" onClick={closeAnd(onManage)}>
              <Settings /> {t('manage')}
            </button>
          )}
          {onCreate && (
            <button type="button" className="pn-item" onClick={closeAnd(onCreate)}>
              <Plus /> {t('create')}
            </button>
          )}
        </>
      )}
    </>
  );
}
