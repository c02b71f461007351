import type { AuthorizingAccountFragment, OrganizationRefusedFragment } from '@postern/client';
import { useUser } from '@postern/react';
import { Building2, CircleAlert } from 'lucide-react';
import { Person } from '../../../packages/react/src/account/person.tsx';
import { OrganizationList } from '../../../packages/react/src/organization/switcher/organization-list.tsx';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Form } from '../../../packages/react/src/ui/forms/form.tsx';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

export function SwitchAccount({
  flow,
  className = 'pn-button',
}: {
  flow: Flow;
  className?: string;
}) {
  const t = useTexts(texts);

  return (
    <button type="button" className={className} onClick={flow.switchAccount}>
      {t('useAnotherAccount')}
    </button>
  );
}

export function AccountChoice(props: { flow: Flow; account: AuthorizingAccountFragment }) {
  const { flow, account } = props;
  const t = useTexts(texts);
  const { user } = useUser();
  const avatarUrl = user?.id === account.id ? user.avatarUrl : null;

  return (
    <StepPanel
      title={t('accountTitle')}
      lead={t('signInLead', { client: flow.request.client.name })}
    >
      <div className="pn-known-account">
        <Person user={{ ...account, avatarUrl }} />
      </div>
      <div className="pn-stack pn-tight">
        <Form
          submit={t('continueAs', { name: account.displayName ?? account.email })}
          onSubmit={() => flow.chooseAccount(account.id)}
        />
        <SwitchAccount flow={flow} />
      </div>
    </StepPanel>
  );
}

export function OrganizationChoice(props: { flow: Flow; suggestedId?: string | null }) {
  const { flow, suggestedId } = props;
  const t = useTexts(texts);

  return (
    <div className="pn-org-options">
      <StepPanel
        icon={<Building2 />}
        title={t('organizationTitle')}
        lead={t('organizationLead', { client: flow.request.client.name })}
        footer={<SwitchAccount flow={flow} className="pn-link" />}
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

export function OrganizationRefusal(props: { flow: Flow; step: OrganizationRefusedFragment }) {
  const { flow, step } = props;
  const t = useTexts(texts);
  const client = flow.request.client.name;

  const lead =
    step.refusal === 'CLIENT_FORBIDDEN' && step.organization
      ? t('clientForbidden', { client, organization: step.organization.name })
      : t.rich('notAMember', { client, email: <b>{step.account.email}</b> });

  return (
    <StepPanel icon={<CircleAlert />} title={t('refusedTitle')} lead={lead}>
      <div className="pn-stack pn-tight">
        {step.mayChooseOrganization && (
          <Form
            submit={t('chooseAnotherOrganization')}
            onSubmit={() => flow.offerOrganizations()}
          />
        )}
        <SwitchAccount flow={flow} />
      </div>
    </StepPanel>
  );
}
