import type { BrowserSessionFragment } from '@postern/client';
import { type SignInStep, usePostern, useSession } from '@postern/react';
import { useEffect, useRef, useState } from 'react';
import { hasReason } from '../../../../packages/react/src/data/failures.ts';
import { useKeptFlow } from '../../../../packages/react/src/sign-in/flow/use-kept-flow.ts';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { ScreenError } from '../../../../packages/react/src/ui/feedback/problem.tsx';
import { addressHas, settings } from '../../settings.ts';
import { texts } from '../../texts.ts';
import { FIRST, isFollowed } from '../use-step-history.ts';
import { decide, type Prompt } from './decide.ts';
import { mayContinueByItself, waitForTurn } from './pace.ts';

type Known = BrowserSessionFragment;
type Screen =
  { name: 'waiting' } | { name: 'form' } | { name: 'choice'; known: Known; error?: unknown };

const WHY_AGAIN = {
  READY: undefined,
  SIGNED_OUT: undefined,
  TOO_OLD: 'tooOld',
  METHOD_NOT_ALLOWED: 'methodNotAllowed',
  NOT_REUSED: 'notReused',
} as const;

export interface EntranceOptions {
  /** Read once, when it is first drawn. */
  prompt?: Prompt;
  /** What the form says if nobody is signed in to this browser. */
  signedOutNotice?: string;
  /** Called once the cookies hold a session of the application, and the browser session is kept. */
  onEntered(): void;
}

/** Whether the page opens in the middle of a sign-in, given the step that this tab has kept. */
export function isSignInUnderWay(step: SignInStep | undefined): boolean {
  // These are a provider's answer, a magic link's code and an invite code.
  return addressHas('code', 'error', 'token') || (step !== undefined && !isFollowed());
}

/** The form's first step. Only the form for signing in has room for a notice. */
export function firstStepWith(notice?: string): SignInStep {
  return FIRST === 'signIn' ? { name: FIRST, notice } : { name: FIRST };
}

/** Looks for a browser session, and continues it, offers it, or leaves it to the form. */
export function useEntrance({ prompt, signedOutNotice, onEntered }: EntranceOptions) {
  const t = useTexts(texts);
  const client = usePostern();
  const isLoaded = useSession() !== undefined;
  const { step, setStep, setEmail } = useKeptFlow(FIRST, settings.loginHint);
  const application = settings.applicationName;

  const [screen, setScreen] = useState<Screen>(() => ({
    name: isSignInUnderWay(step) ? 'form' : 'waiting',
  }));

  function showForm(next?: typeof step) {
    if (next) setStep(next);
    setScreen({ name: 'form' });
  }

  const startOver = () => showForm({ name: FIRST });
  const switchAccount = () => showForm(firstStepWith(t('switching')));

  function signInAgain({ email, status }: Known, otherwise?: 'tooOld') {
    const why = WHY_AGAIN[status] ?? otherwise;
    setEmail(email);
    showForm({ name: 'signIn', notice: why && t(why, { application }) });
  }

  async function continueAs(known: Known): Promise<void> {
    try {
      const result = await client.api.continueBrowserSession({ userId: known.userId });
      if (result.__typename === 'SignedIn') onEntered();
      else showForm({ name: 'next', result });
    } catch (error) {
      // The browser session has ended, grown old or changed hands since it was shown.
      const isOutdated = hasReason(
        error,
        'BROWSER_SESSION_ENDED',
        'METHOD_NOT_ALLOWED',
        'DOMAIN_NOT_PROVEN',
      );
      const now = isOutdated ? await client.api.browserSession().catch(() => known) : known;

      if (!now) startOver();
      else if (now.userId !== known.userId) setScreen({ name: 'choice', known: now });
      else if (isOutdated) signInAgain(now, 'tooOld');
      else setScreen({ name: 'choice', known, error });
    }
  }

  async function begin(): Promise<void> {
    // The form works without an answer, and says so itself if Postern cannot be reached.
    const known = await client.api.browserSession().catch(() => null);
    if (!known && signedOutNotice) return showForm({ name: 'signIn', notice: signedOutNotice });
    if (!known) return prompt === 'login' ? startOver() : showForm();

    const decision = decide(known, client.session, prompt);
    if (decision === 'signInAsOther') return switchAccount();
    if (decision === 'signInAgain') return signInAgain(known);
    if (decision === 'offer') return setScreen({ name: 'choice', known });

    if (!mayContinueByItself()) {
      const error = new ScreenError(t('sentBack', { application }));
      return setScreen({ name: 'choice', known, error });
    }
    await waitForTurn();
    await continueAs(known);
  }

  const hasBegun = useRef(screen.name !== 'waiting');
  useEffect(() => {
    if (!isLoaded || hasBegun.current) return;
    hasBegun.current = true;
    void begin();
  });

  return { screen, continueAs, switchAccount, startOver };
}
