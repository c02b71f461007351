import type { Operations } from '@postern/client';

export type SignInResult = Awaited<ReturnType<Operations['signInWithPassword']>>;

/** A result that asks for more before a session can open. */
export type PausedSignIn = Exclude<SignInResult, { __typename: 'SignedIn' }>;

/** Why a paused sign-in cannot go on. */
export type StopCause = 'tooManyTries' | 'timedOut';

/** Where a person is in signing in or up. */
export type SignInStep =
  | { name: 'signIn'; stopped?: StopCause; notice?: string }
  | { name: 'signUp' }
  | { name: 'forgotPassword' | 'magicLink' | 'emailCode' | 'sso' }
  | { name: 'resetSent' | 'linkSent' | 'codeSent'; email: string }
  | { name: 'inviteCode'; code?: string }
  | { name: 'next'; result: PausedSignIn }
  | { name: 'finishing' }
  | { name: 'signedIn' };

export function ticketOf(result: SignInResult): string | undefined {
  if ('mfaToken' in result) return result.mfaToken;
  return 'ticket' in result ? result.ticket : undefined;
}

const DEFAULT_SECONDS = 15 * 60;
const ENROLLMENT_TICKET_SECONDS = 10 * 60;

/** How long a step is worth coming back to: as long as its ticket works, if it has one. */
export function secondsOf(step: SignInStep): number {
  if (step.name !== 'next') return DEFAULT_SECONDS;
  if ('expiresIn' in step.result) return step.result.expiresIn;
  return 'ticket' in step.result ? ENROLLMENT_TICKET_SECONDS : DEFAULT_SECONDS;
}
