import type { Session, SignUpInput } from '@postern/client';
import { useLayoutEffect, useRef } from 'react';
import { hasCode } from '../../data/failures.ts';
import { useSession } from '../../data/use-session.ts';
import { useSignInOptions } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { texts } from '../texts.ts';
import type { PausedSignIn, SignInResult, SignInStep } from './steps.ts';
import { useAdvance } from './use-advance.ts';
import { type FirstStep, useKeptFlow } from './use-kept-flow.ts';
import { useRedirectUrl, useReturningRedirect } from './use-redirects.ts';

export interface UseSignInOptions {
  /** Where providers and magic links return to. By default this page, without its query. */
  redirectUrl?: string;
  /** Called once a session has opened, and the person has read what came with it. */
  onSignedIn?(session: Session): void;
  /** An address to fill in. */
  email?: string;
}

export type SignInFlow = ReturnType<typeof useFlow>;

/** A mailed invite code links to the sign-in page. The tokens of other links look different. */
function useMailedInviteCode(show: (code: string) => void): void {
  useLayoutEffect(() => {
    const url = new URL(location.href);
    const token = url.searchParams.get('token') ?? '';
    if (!/^\w{4}-\w{4}-\w{4}$/.test(token)) return;

    url.searchParams.delete('token');
    history.replaceState(history.state, '', url);
    show(token);
  });
}

function useFlow(first: FirstStep, options: UseSignInOptions) {
  const t = useTexts(texts);
  const client = usePostern();
  const { api } = client;
  const session = useSession();
  const offersSso = useSignInOptions().data?.methods.includes('SSO');

  const { step: kept, setStep, ...choices } = useKeptFlow(first, options.email);
  const { rememberMe } = choices;
  const remembers = useRef(rememberMe);
  remembers.current = rememberMe;

  const onPause = (result: PausedSignIn) => goTo({ name: 'next', result });
  const advance = useAdvance({ onPause, onSignedIn: options.onSignedIn });
  const redirecting = useRedirectUrl(options.redirectUrl);
  const returned = useReturningRedirect(advance);
  useMailedInviteCode((code) => setStep({ name: 'inviteCode', code }));

  function goTo(step: SignInStep): void {
    returned.clear();
    setStep(step);
  }

  /** Someone whose organization requires SSO may have no password, so theirs is never right. */
  async function unlessSsoRequired(email: string, error: unknown): Promise<SignInResult> {
    const mayBe = offersSso && hasCode(error, 'INVALID_CREDENTIALS');
    const route = mayBe ? await api.ssoRoute({ email }).catch(() => null) : null;
    if (!route?.required) throw error;
    return { __typename: 'SsoRequired', email, name: route.name };
  }

  function currentStep(): SignInStep {
    if (returned.finishing) return { name: 'finishing' };
    if (returned.error) return { name: 'signIn' };
    return kept ?? { name: session ? 'signedIn' : first };
  }

  return {
    ...choices,
    step: currentStep(),
    goTo,
    advance,
    /** What a returning redirect failed with. */
    redirectError: returned.error,
    /** Why the last session ended, unless the person signed out. */
    sessionEnd: session === null ? client.sessionEnd : null,

    signUp: (input: SignUpInput) => advance(() => api.signUp({ rememberMe, ...input })),

    signInWithPassword: (email: string, password: string) =>
      advance(() =>
        api
          .signInWithPassword({ email, password, rememberMe })
          .catch((error: unknown) => unlessSsoRequired(email, error)),
      ),

    signInWithPasskey: () =>
      advance(() => client.signInWithPasskey({ rememberMe: () => remembers.current })),

    signInWithEmailCode: (email: string, code: string) =>
      advance(() => api.signInWithEmailCode({ email, code, rememberMe })),

    signInWithInviteCode: (inviteCode: string) =>
      advance(() => api.signInWithInviteCode({ inviteCode, rememberMe })),

    signInWithOAuth: (provider: string) =>
      redirecting((to) => client.signInWithOAuth({ provider, rememberMe, ...to })),

    async signInWithSso(email: string) {
      if (!(await api.ssoRoute({ email }))) throw new ScreenError(t('ssoUnknown'));
      await redirecting((to) => client.signInWithSso({ email, rememberMe, ...to }));
    },

    async sendMagicLink(email: string) {
      await redirecting(({ redirectUrl }) =>
        api.requestMagicLink({ email, redirectUrl, rememberMe }),
      );
      goTo({ name: 'linkSent', email });
    },

    async sendEmailCode(email: string) {
      await api.requestEmailCode({ email });
      goTo({ name: 'codeSent', email });
    },

    async sendPasswordReset(email: string) {
      await api.requestPasswordReset({ email });
      goTo({ name: 'resetSent', email });
    },
  };
}

/** The state and the actions of `<SignIn>`, for drawing your own. */
export function useSignIn(options: UseSignInOptions = {}): SignInFlow {
  return useFlow('signIn', options);
}

/** Like `useSignIn`, but it begins at the step `signUp`. */
export function useSignUp(options: UseSignInOptions = {}): SignInFlow {
  return useFlow('signUp', options);
}
