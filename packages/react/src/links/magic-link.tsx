import { CircleCheck, LogIn } from 'lucide-react';
import { useSignInOptions, useUser } from '../data/viewer.ts';
import { NextStep } from '../sign-in/next-step.tsx';
import { StepPanel } from '../sign-in/step-panel.tsx';
import { texts as signInTexts } from '../sign-in/texts.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Form } from '../ui/forms/form.tsx';
import { type MagicLinkOptions, useMagicLink } from './hooks/use-magic-link.ts';
import { Checking, RenewalPanel } from './link-panels.tsx';
import { goTo, LinkRoot, type LinkScreenProps, Onward } from './onward.tsx';
import { texts } from './texts.ts';

export interface MagicLinkProps extends LinkScreenProps, MagicLinkOptions {}

/**
 * The screen for the application's `linkPages.magicLink`. Without `onSignedIn`, it goes on to the
 * link's `redirectUrl`, or else to `continueUrl`.
 */
export function MagicLink(props: MagicLinkProps) {
  const goOn: MagicLinkOptions['onSignedIn'] = (_, redirectUrl) =>
    goTo(props, redirectUrl ?? props.continueUrl ?? '/');

  return <LinkRoot screen={Screen} props={{ ...props, onSignedIn: props.onSignedIn ?? goOn }} />;
}

function Screen(props: MagicLinkProps) {
  const t = useTexts(texts);
  const signInText = useTexts(signInTexts);
  const options = useSignInOptions().data;
  const { user } = useUser();
  const flow = useMagicLink(props);
  const { status, link, otherEmail, nextStep } = flow;

  if (nextStep) return <NextStep {...nextStep} redirectUrl={link?.redirectUrl ?? undefined} />;
  if (status === 'loading' || !options) return <Checking of={flow} />;
  if (!link) return <RenewalPanel of={flow} sent="magicRenewed" />;

  const names = { application: options.name, email: <b>{link.email}</b> };
  if (status === 'ready') {
    return (
      <StepPanel
        icon={<LogIn />}
        title={t('magicTitle', { application: options.name })}
        lead={t.rich(link.account ? 'magic' : 'magicSignUp', names)}
      >
        {otherEmail && (
          <Notice tone="warning">
            {t.rich('magicReplaces', { current: <b>{otherEmail}</b> })}
          </Notice>
        )}
        <Form submit={t('magicButton')} onSubmit={({ request }) => flow.signIn(request)} />
      </StepPanel>
    );
  }

  // Someone who is signed in already has no need of a new link.
  if (!otherEmail && (user || status === 'done')) {
    return (
      <StepPanel
        icon={<CircleCheck />}
        title={signInText('signedInTitle')}
        lead={signInText.rich('signedInAs', names)}
      >
        <Onward url={link.redirectUrl} />
      </StepPanel>
    );
  }
  return <RenewalPanel of={flow} sent="magicRenewed" />;
}
