import { useEffect, useLayoutEffect } from 'react';
import { forgetKept, useKept } from '../../data/use-kept.ts';
import { useSession } from '../../data/use-session.ts';
import { TICKET_STATES } from '../../factors/use-ticket-state.ts';
import { useConnection } from '../../provider/context.ts';
import { type SignInStep, secondsOf, ticketOf } from './steps.ts';

export type FirstStep = 'signIn' | 'signUp';

const ofTicket = TICKET_STATES.map((name) => `signIn.${name}`);
const ofFlow = [
  'signIn.step',
  'signUp.step',
  'signIn.email',
  'signIn.rememberMe',
  'signUp.name',
  ...ofTicket,
];

/** What the person has chosen so far. It survives a reload of the tab, and has no password. */
export function useKeptFlow(first: FirstStep, givenEmail = '') {
  const connection = useConnection();
  const [kept, keep] = useKept<{ step: SignInStep; until: number }>(`${first}.step`);
  const [typed, setTyped] = useKept<{ email: string; over: string }>('signIn.email');
  const [rememberMe, setRememberMe] = useKept<boolean>('signIn.rememberMe');

  // Nobody is left to type into a form whose ticket has run out.
  useLayoutEffect(() => {
    if (!kept) return;

    const { step, until } = kept;
    const hasTicket = step.name === 'next' && ticketOf(step.result) !== undefined;
    const isWaiting = step.name === 'next' && step.result.__typename === 'ApprovalPending';

    function end() {
      const stopped: SignInStep = { name: 'signIn', stopped: 'timedOut' };
      forgetKept(connection, ofTicket);
      keep(hasTicket && !isWaiting ? { step: stopped, until: Date.now() + 60_000 } : null);
    }
    if (until <= Date.now()) return end();
    if (!hasTicket || isWaiting) return;

    const timer = setTimeout(end, until - Date.now());
    return () => clearTimeout(timer);
  }, [connection, kept, keep]);

  return {
    step: kept?.step,
    setStep(step: SignInStep | null) {
      forgetKept(connection, ofTicket);
      keep(step && { step, until: Date.now() + secondsOf(step) * 1000 });
    },
    email: typed?.over === givenEmail ? typed.email : givenEmail,
    setEmail: (email: string) => setTyped({ email, over: givenEmail }),
    rememberMe: rememberMe ?? false,
    setRememberMe: (value: boolean) => setRememberMe(value),
  };
}

/** For the provider: a new session, from whichever tab, ends the sign-in that was under way here. */
export function useForgetFinishedFlow(): void {
  const connection = useConnection();
  const sessionId = useSession()?.id;
  const [seen, setSeen] = useKept<string>('signIn.lastSession');

  useEffect(() => {
    if (!sessionId || sessionId === seen) return;
    forgetKept(connection, ofFlow);
    setSeen(sessionId);
  }, [connection, sessionId, seen, setSeen]);
}
