import { AtSign } from 'lucide-react';
import { useSignInOptions } from '../data/viewer.ts';
import { StepPanel } from '../sign-in/step-panel.tsx';
import { useTexts } from '../texts/use-texts.ts';
import { Form } from '../ui/forms/form.tsx';
import { useConfirmEmailChange } from './hooks/use-account-links.ts';
import { Checking, DeadPanel, DonePanel, OtherAccountNotice } from './link-panels.tsx';
import { LinkRoot, type LinkScreenProps, Onward } from './onward.tsx';
import { texts } from './texts.ts';

/** The screen for the application's `linkPages.confirmEmailChange`. */
export function ConfirmEmailChange(props: LinkScreenProps) {
  return <LinkRoot screen={Screen} props={props} />;
}

function Screen({ token }: LinkScreenProps) {
  const t = useTexts(texts);
  const options = useSignInOptions().data;
  const flow = useConfirmEmailChange({ token });
  const { status, link } = flow;

  if (status === 'loading' || !options) return <Checking of={flow} />;
  if (!link?.account) {
    return (
      <DeadPanel of={flow}>
        {status !== 'used' && <p>{t('changeAgain')}</p>}
        <Onward />
      </DeadPanel>
    );
  }

  const addresses = { oldEmail: <b>{link.account.email}</b>, email: <b>{link.email}</b> };
  if (status === 'done') {
    return <DonePanel of={flow} title={t('changedTitle')} lead={t.rich('changed', addresses)} />;
  }

  return (
    <StepPanel
      icon={<AtSign />}
      title={t('changeTitle')}
      lead={t.rich('change', { application: options.name, ...addresses })}
    >
      <OtherAccountNotice of={flow} />
      <Form submit={t('changeButton')} onSubmit={({ request }) => flow.confirm(request)} />
    </StepPanel>
  );
}
