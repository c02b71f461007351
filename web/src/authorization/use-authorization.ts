import type {
  AuthorizationDecision,
  AuthorizationRequestFragment,
  ContinueAuthorizationInput,
  Operations,
  RequestOptions,
} from '@postern/client';
import { usePostern } from '@postern/react';
import { useEffect, useState } from 'react';
import { hasCode } from '../../../packages/react/src/data/failures.ts';
import { useKept } from '../../../packages/react/src/data/use-kept.ts';
import { useKeptFlow } from '../../../packages/react/src/sign-in/flow/use-kept-flow.ts';
import {
  findBegun,
  noteBegun,
  noteFinished,
  onFinishedInOtherTab,
} from '../sign-in/begun-flows.ts';
import { isSignInUnderWay } from '../sign-in/entrance/use-entrance.ts';
import { FIRST } from '../sign-in/use-step-history.ts';

/** What the person has chosen so far. The server keeps none of it. */
type Answers = Omit<ContinueAuthorizationInput, 'token' | 'decision'>;

interface Progress {
  token: string;
  answers: Answers;
  /** Whether the person has asked for another account, and has yet to sign in to it. */
  isSwitching?: boolean;
}

type Stage =
  | Awaited<ReturnType<Operations['continueAuthorization']>>
  | { __typename: 'Waiting' | 'BegunElsewhere' }
  | { __typename: 'SigningIn'; reason: 'SWITCHING' | 'UNDER_WAY' }
  | { __typename: 'ChoosingOrganization'; suggestedOrganizationId?: string }
  | { __typename: 'Failed'; error: unknown; retry(): Promise<void> }
  | { __typename: 'Over'; error?: unknown };

export const ENDINGS: Stage['__typename'][] = ['AuthorizationRedirect', 'DeviceAnswered', 'Over'];

const SIGNED_OUT = { __typename: 'SignInNeeded', reason: 'SIGNED_OUT' } as const;

export type Flow = ReturnType<typeof useAuthorization>;

/** Takes a request from step to step. Its answers survive a reload, and belong to it alone. */
export function useAuthorization(token: string, request: AuthorizationRequestFragment) {
  const client = usePostern();
  const signIn = useKeptFlow(FIRST);
  const [kept, keep] = useKept<Progress>('authorization');
  const { answers = {}, isSwitching = false } = kept?.token === token ? kept : {};

  const [state, setState] = useState<{ stage: Stage; count: number; isTurnedAway?: boolean }>({
    stage: isSignInUnderWay(signIn.step)
      ? { __typename: 'SigningIn', reason: 'UNDER_WAY' }
      : { __typename: 'Waiting' },
    count: 0,
  });

  function show(stage: Stage, isTurnedAway = false): void {
    if (ENDINGS.includes(stage.__typename)) noteFinished();
    setState(({ count }) => ({ stage, count: count + 1, isTurnedAway }));
  }

  async function ask(given: Answers, decision?: AuthorizationDecision, options?: RequestOptions) {
    if (!client.session && decision !== 'DENY') return SIGNED_OUT;

    try {
      return await client.api.continueAuthorization({ token, ...given, decision }, options);
    } catch (error) {
      if (hasCode(error, 'INVALID_TOKEN')) return { __typename: 'Over', error } as const;
      if (hasCode(error, 'UNAUTHENTICATED')) return SIGNED_OUT;
      throw error;
    }
  }

  async function answer(given: Answers): Promise<Stage> {
    keep({ token, answers: given });

    // A device gets its answer by polling, so any browser may give it.
    const mustHold = client.session && !request.device && findBegun()?.isFromElsewhere;
    if (mustHold) return { __typename: 'BegunElsewhere' };
    return ask(given);
  }

  /** For what no button waits on, so that a failure gets a screen of its own. */
  async function inBackground(work: () => Promise<Stage>, followsSignIn = false): Promise<void> {
    show({ __typename: 'Waiting' });
    const retry = () => inBackground(work, followsSignIn);

    const next = await work().catch((error) => ({ __typename: 'Failed', error, retry }) as const);
    show(next, followsSignIn && next.__typename === 'SignInNeeded');
  }

  /** Forgets a sign-in that was begun in this tab, perhaps for another request. */
  function resume(): Promise<void> {
    signIn.setStep(null);
    return inBackground(() => answer(answers));
  }

  /**
   * What was chosen for one account does not hold for another. If the person did not ask for the
   * change, the earlier account's id stays, and the server has them confirm the new one.
   */
  function answersAfterSignIn(): Answers {
    if (client.session?.userId === answers.userId) return answers;
    return isSwitching ? {} : { userId: answers.userId };
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: a request is opened once.
  useEffect(() => void (state.stage.__typename === 'Waiting' && resume()), []);

  const hasEnded = ENDINGS.includes(state.stage.__typename);
  useEffect(() =>
    hasEnded ? undefined : onFinishedInOtherTab(() => show({ __typename: 'Over' })),
  );

  return {
    request,
    /** `count` changes with every stage. `isTurnedAway` says that a sign-in has just been in vain. */
    ...state,

    /** Whether the person has answered a screen while they were signed in. */
    hasAnswered: answers.userId !== undefined,
    continueHere() {
      noteBegun();
      return resume();
    },

    isSwitching,
    switchAccount() {
      keep({ token, answers, isSwitching: true });
      show({ __typename: 'SigningIn', reason: 'SWITCHING' });
    },
    stopSwitching: resume,
    chooseAccount: (userId: string) => answer({ userId }).then(show),

    resumeAfterSignIn: () => inBackground(() => answer(answersAfterSignIn()), true),
    resumeAfterFactor: () =>
      inBackground(() => client.api.keepBrowserSession().then(() => ask(answers))),

    offerOrganizations: (suggestedOrganizationId?: string) =>
      show({ __typename: 'ChoosingOrganization', suggestedOrganizationId }),

    chooseOrganization: (organizationId: string | null) =>
      answer({
        userId: client.session?.userId,
        organizationId,
        withoutOrganization: organizationId === null,
      }).then(show),

    approve(shown: Answers, options: RequestOptions) {
      keep({ token, answers: { ...answers, userId: shown.userId } });
      return ask(shown, 'APPROVE', options).then(show);
    },

    deny: (options: RequestOptions) => ask({}, 'DENY', options).then(show),
  };
}
