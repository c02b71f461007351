import { Building2, Plus } from 'lucide-react';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Heading } from '../../ui/layout/heading.tsx';
import { useBarredOrganization } from '../hooks/use-barred-organization.ts';
import { useMayCreate } from '../hooks/use-may-create.ts';
import { texts } from '../texts.ts';
import { OrganizationList } from './organization-list.tsx';
import type { Switching } from './use-switching.tsx';

/** What `<OrganizationProfile>` shows while no organization is active. */
export function ChooseOrganization({ switching }: { switching: Switching }) {
  const t = useTexts(texts);
  const mayCreate = useMayCreate();
  const barred = useBarredOrganization();

  return (
    <div className="pn-panel pn-stack pn-org-chooser">
      <div>
        <span className="pn-panel-icon">
          <Building2 />
        </span>
        <Heading className="pn-title">{t('choose')}</Heading>
        <p className="pn-muted">{t(mayCreate === false ? 'chooseLeadNoCreate' : 'chooseLead')}</p>
      </div>
      {barred && (
        <Notice
          tone="warning"
          action={
            <ActionButton action={() => switching.enter(barred)}>{t('continue')}</ActionButton>
          }
        >
          {t('mfaToEnter', { name: barred.organizationName })}
        </Notice>
      )}
      <OrganizationList onChoose={switching.enter} />
      {mayCreate && (
        <button type="button" className="pn-button" onClick={switching.create}>
          <Plus /> {t('create')}
        </button>
      )}
    </div>
  );
}
