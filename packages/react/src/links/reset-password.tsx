import { KeyRound, Link2Off } from 'lucide-react';
import { useSignInOptions } from '../data/viewer.ts';
import { StepPanel } from '../sign-in/step-panel.tsx';
import { useTexts } from '../texts/use-texts.ts';
import { Form } from '../ui/forms/form.tsx';
import { HiddenUsername, NewPasswordField } from '../ui/forms/password-fields.tsx';
import { texts as commonTexts } from '../ui/texts.ts';
import { useResetPassword } from './hooks/use-account-links.ts';
import { Checking, DonePanel, OtherAccountNotice, RenewalPanel } from './link-panels.tsx';
import { LinkRoot, type LinkScreenProps, Onward } from './onward.tsx';
import { texts } from './texts.ts';

/** The screen for the application's `linkPages.resetPassword`. */
export function ResetPassword(props: LinkScreenProps) {
  return <LinkRoot screen={Screen} props={props} />;
}

function Screen({ token }: LinkScreenProps) {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const options = useSignInOptions().data;
  const flow = useResetPassword({ token });
  const { status, link } = flow;

  if (status === 'loading' || !options) return <Checking of={flow} />;

  const application = options.name;
  if (!options.methods.includes('PASSWORD')) {
    return (
      <StepPanel
        icon={<Link2Off />}
        title={t('invalidTitle')}
        lead={t('passwordsOff', { application })}
      >
        <Onward email={link?.email} />
      </StepPanel>
    );
  }
  if (status === 'used' || status === 'expired' || !link) {
    return <RenewalPanel of={flow} sent="resetRenewed" />;
  }

  const email = <b>{link.email}</b>;
  if (status === 'done') {
    const lead = t.rich('passwordSet', { application, email });
    return <DonePanel of={flow} title={t('passwordSetTitle')} lead={lead} />;
  }

  const isNew = link.account?.isNew;
  return (
    <StepPanel
      icon={<KeyRound />}
      title={isNew ? t('welcomeTitle', { application }) : t('resetTitle')}
      lead={t.rich(isNew ? 'welcome' : 'reset', { email })}
    >
      <OtherAccountNotice of={flow} />
      <Form
        submit={t('resetButton')}
        onSubmit={({ text, request }) => flow.reset(text('newPassword'), request)}
      >
        <HiddenUsername email={link.email} />
        <NewPasswordField autoFocus name="newPassword" label={common('newPassword')} />
      </Form>
    </StepPanel>
  );
}
