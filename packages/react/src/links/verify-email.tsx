import { MailCheck } from 'lucide-react';
import { useSignInOptions } from '../data/viewer.ts';
import { StepPanel } from '../sign-in/step-panel.tsx';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Form } from '../ui/forms/form.tsx';
import { HiddenUsername, NewPasswordField } from '../ui/forms/password-fields.tsx';
import { texts as commonTexts } from '../ui/texts.ts';
import { useVerifyEmail } from './hooks/use-account-links.ts';
import { Checking, DonePanel, OtherAccountNotice, RenewalPanel } from './link-panels.tsx';
import { LinkRoot, type LinkScreenProps } from './onward.tsx';
import { texts } from './texts.ts';

const WARNINGS = {
  ACCOUNT: undefined,
  LATER_PASSWORD: 'verifyLaterPassword',
  LATER_IDENTITY: 'verifyLaterIdentity',
  NOTHING: 'verifyContested',
} as const;

const OUTCOMES = {
  VERIFIED: 'verified',
  ALREADY_VERIFIED: 'verifiedBefore',
  PASSWORD_SET: 'passwordSet',
  // No password is asked for only where the application has none.
  PASSWORD_LINK_SENT: 'verified',
} as const;

/** The screen for the application's `linkPages.verifyEmail`. */
export function VerifyEmail(props: LinkScreenProps) {
  return <LinkRoot screen={Screen} props={props} />;
}

function Screen({ token }: LinkScreenProps) {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const options = useSignInOptions().data;
  const flow = useVerifyEmail({ token });
  const { status, link, outcome = 'ALREADY_VERIFIED' } = flow;

  if (status === 'loading' || !options) return <Checking of={flow} />;
  if (status === 'expired' || !link) return <RenewalPanel of={flow} sent="verifyRenewed" />;

  const names = { application: options.name, email: <b>{link.email}</b> };
  if (status !== 'ready') {
    const title = t(outcome === 'PASSWORD_SET' ? 'passwordSetTitle' : 'verifiedTitle');
    return <DonePanel of={flow} title={title} lead={t.rich(OUTCOMES[outcome], names)} />;
  }

  const warning = link.activates && WARNINGS[link.activates];
  const asksPassword = link.activates === 'NOTHING' && options.methods.includes('PASSWORD');

  return (
    <StepPanel icon={<MailCheck />} title={t('verifyTitle')} lead={t.rich('verify', names)}>
      <OtherAccountNotice of={flow} />
      {warning && <Notice tone="warning">{t(warning)}</Notice>}
      <Form
        submit={t(asksPassword ? 'verifyWithPasswordButton' : 'verifyButton')}
        onSubmit={({ optional, request }) => flow.verify(optional('newPassword'), request)}
      >
        {asksPassword && <HiddenUsername email={link.email} />}
        {asksPassword && <NewPasswordField name="newPassword" label={common('newPassword')} />}
      </Form>
    </StepPanel>
  );
}
