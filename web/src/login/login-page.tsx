import { type Session, SignIn, SignUp, useSession } from '@postern/react';
import { useEffect, useRef, useState } from 'react';
import { useConnection } from '../../../packages/react/src/provider/context.ts';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { leaveFor, settings } from '../settings.ts';
import { texts } from '../texts.ts';
import { findBegun } from './begun-flows.ts';
import { HandOver } from './hand-over.tsx';
import { useStepHistory } from './use-step-history.ts';

const { handOver, inboxUrl, returnUrl, applicationName: application } = settings;

/** Whether the address asks for something that a present session does not settle. */
const hasErrand = [
  'redirectUrl',
  'codeChallenge',
  'loginHint',
  'screen',
  'code',
  'error',
  'token',
].some((name) => new URLSearchParams(location.search).has(name));

const isFinished = () => Boolean(handOver && findBegun(handOver.codeChallenge)?.finished);

/** A magic link can sign in again after the request that it was sent for has had its answer. */
const bringsLateLink = isFinished() && new URLSearchParams(location.search).has('code');

/** Whether the application's request has had its answer, in another tab or before a press of Back. */
function useFinished(): boolean {
  const [finished, setFinished] = useState(() => isFinished() && !bringsLateLink);

  useEffect(() => {
    if (bringsLateLink) return;

    const check = () => setFinished(isFinished());
    addEventListener('storage', check);
    return () => removeEventListener('storage', check);
  }, []);
  return finished;
}

function Screen() {
  const t = useTexts(texts);
  const { signingIn } = useConnection();
  const sessionId = useSession()?.id;
  const [skipsToAccount] = useState(sessionId !== undefined && !hasErrand);
  const [handingOver, setHandingOver] = useState(false);
  const finished = useFinished();
  useStepHistory();

  const shownSession = useRef(sessionId);
  useEffect(() => {
    shownSession.current = sessionId;
    if (skipsToAccount) leaveFor('account');
  }, [sessionId, skipsToAccount]);

  // A sign-in in another tab is that tab's to hand over. This one waits for a press of "Continue".
  function goOn(session: Session) {
    if (signingIn.get() === 0 && session.id !== shownSession.current) return;

    if (handOver) setHandingOver(true);
    else leaveFor('account');
  }

  if (skipsToAccount) return null;
  if (handOver && handingOver) {
    return <HandOver request={handOver} onBack={() => setHandingOver(false)} />;
  }
  if (finished) {
    return (
      <StepPanel title={t('finishedTitle')} lead={t('finished', { application })}>
        {returnUrl && (
          <a className="pn-button pn-primary" href={returnUrl}>
            {t('openApplication', { application })}
          </a>
        )}
      </StepPanel>
    );
  }

  const Form = settings.startsWithSignUp ? SignUp : SignIn;
  return <Form redirectUrl={settings.ownUrl} email={settings.loginHint} onSignedIn={goOn} />;
}

export function LoginPage() {
  const t = useTexts(texts);

  const inbox = (
    <a href={inboxUrl} target="_blank" rel="noreferrer">
      {t('inboxName')}
    </a>
  );
  return (
    <main className="pn-login">
      <Screen />
      {inboxUrl && <p className="pn-login-note pn-muted">{t.rich('inbox', { inbox })}</p>}
    </main>
  );
}
