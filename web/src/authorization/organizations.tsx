import type { OrganizationRefusedFragment } from '@postern/client';
import { Building2, CircleAlert } from 'lucide-react';
import { OrganizationList } from '../../../packages/react/src/organization/switcher/organization-list.tsx';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Form } from '../../../packages/react/src/ui/forms/form.tsx';
import { AccountFooter } from './account.tsx';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

export function OrganizationChoice(props: { flow: Flow; suggestedId?: string | null }) {
  const { flow, suggestedId } = props;
  const t = useTexts(texts);

  return (
    <div className="pn-org-options">
      <StepPanel
        icon={<Building2 />}
        title={t('organizationTitle')}
        lead={t('organizationLead', { client: flow.request.client.name })}
        footer={<AccountFooter flow={flow} />}
      >
        <OrganizationList
          allowNone
          marked={suggestedId ?? false}
          onChoose={(membership) => flow.chooseOrganization(membership?.organizationId ?? null)}
        />
      </StepPanel>
    </div>
  );
}

const REFUSALS = {
  CLIENT_FORBIDDEN: 'clientForbidden',
  CLIENT_NOT_APPROVED: 'clientNotApproved',
  ORGANIZATION_SUSPENDED: 'organizationSuspended',
} as const;

export function OrganizationRefusal(props: { flow: Flow; step: OrganizationRefusedFragment }) {
  const { flow, step } = props;
  const t = useTexts(texts);
  const client = flow.request.client.name;

  const { refusal, organization, account } = step;
  const lead =
    organization && refusal !== 'NOT_A_MEMBER'
      ? t(REFUSALS[refusal], { client, organization: organization.name })
      : t.rich('notAMember', { client, email: <b>{account.email}</b> });

  return (
    <StepPanel
      icon={<CircleAlert />}
      title={t('refusedTitle')}
      lead={lead}
      footer={<AccountFooter flow={flow} />}
    >
      {step.mayChooseOrganization && (
        <Form submit={t('chooseAnotherOrganization')} onSubmit={() => flow.offerOrganizations()} />
      )}
    </StepPanel>
  );
}
