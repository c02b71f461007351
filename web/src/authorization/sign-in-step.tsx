import type { SignInNeed } from '@postern/client';
import { type SignInStep as Step, useSession } from '@postern/react';
import { useLayoutEffect, useState } from 'react';
import { useKeptFlow } from '../../../packages/react/src/sign-in/flow/use-kept-flow.ts';
import { SignInLeads } from '../../../packages/react/src/sign-in/start/leads.ts';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { settings } from '../settings.ts';
import { Entrance } from '../sign-in/entrance/entrance.tsx';
import { SignInAndKeep } from '../sign-in/entrance/sign-in-and-keep.tsx';
import { firstStepWith } from '../sign-in/entrance/use-entrance.ts';
import { FIRST } from '../sign-in/use-step-history.ts';
import { texts as hostedTexts } from '../texts.ts';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

/** The form, from its first step, whoever is signed in. */
function FreshForm({ step, onEntered }: { step: Step; onEntered(): void }) {
  const { setStep } = useKeptFlow(FIRST, settings.loginHint);
  const [isReady, setReady] = useState(false);

  useLayoutEffect(() => {
    if (isReady) return;
    setStep(step);
    setReady(true);
  });
  return isReady ? <SignInAndKeep onEntered={onEntered} /> : null;
}

/** Why someone is asked to sign in: as the server says, by their own wish, or since before a reload. */
export type Occasion = SignInNeed | 'SWITCHING' | 'UNDER_WAY';

function Forms({ flow, occasion }: { flow: Flow; occasion: Occasion }) {
  const t = useTexts(texts);
  const hosted = useTexts(hostedTexts);
  const { client, needsFreshSignIn } = flow.request;
  const onEntered = flow.resumeAfterSignIn;
  const formSaying = (why: 'otherAccount' | 'notAccepted') => (
    <FreshForm
      step={{ name: 'signIn', notice: t(why, { client: client.name }) }}
      onEntered={onEntered}
    />
  );

  if (occasion === 'UNDER_WAY') return <SignInAndKeep onEntered={onEntered} />;
  if (occasion === 'SWITCHING') {
    return <FreshForm step={firstStepWith(hosted('switching'))} onEntered={onEntered} />;
  }
  if (occasion === 'OTHER_ACCOUNT') return formSaying('otherAccount');

  // Continuing the browser session once more would only lead back here.
  if (flow.isTurnedAway && occasion !== 'TOO_OLD') return formSaying('notAccepted');

  const prompt = needsFreshSignIn || occasion === 'TOO_OLD' ? 'login' : undefined;
  const notice = flow.hasAnswered ? t('signedOutMeanwhile') : undefined;
  return <Entrance prompt={prompt} signedOutNotice={notice} onEntered={onEntered} />;
}

/** Signing in or up, with words that say which client it is for. */
export function SignInStep({ flow, occasion }: { flow: Flow; occasion: Occasion }) {
  const t = useTexts(texts);
  const { name: client, thirdParty } = flow.request.client;
  const names = { client, application: settings.applicationName };

  const isSignedIn = Boolean(useSession());
  const isReloaded = occasion === 'UNDER_WAY' && isSignedIn && !flow.isSwitching;
  const asksAgain = occasion === 'TOO_OLD' || (isReloaded && flow.request.needsFreshSignIn);

  const usual = thirdParty ? t('signInLeadThirdParty', names) : t('signInLead', { client });
  const leads = {
    signIn: asksAgain ? t('signInAgainLead', { client }) : usual,
    signUp: thirdParty ? t('signUpLeadThirdParty', names) : t('signUpLead', { client }),
  };

  return (
    <SignInLeads.Provider value={leads}>
      <Forms flow={flow} occasion={occasion} />
    </SignInLeads.Provider>
  );
}
