import { useSession } from '@postern/react';
import { useEffect, useState } from 'react';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { Authorization } from '../authorization/authorization.tsx';
import { addressHas, leaveFor, settings } from '../settings.ts';
import { findBegun, onFinishedInOtherTab } from '../sign-in/begun-flows.ts';
import { Entrance } from '../sign-in/entrance/entrance.tsx';
import { OpenApplication } from '../sign-in/returning.tsx';
import { useStepHistory } from '../sign-in/use-step-history.ts';
import { Waiting } from '../sign-in/waiting.tsx';
import { texts } from '../texts.ts';
import { HandOver } from './hand-over.tsx';

const { handOver, authorization, inboxUrl, returnUrl, applicationName: application } = settings;

/** Whether the address asks for something that a present session does not settle. */
const hasErrand = addressHas(
  'redirectUrl',
  'codeChallenge',
  'loginHint',
  'screen',
  'prompt',
  'code',
  'error',
  'token',
);

const isFinished = Boolean(handOver && findBegun()?.finished);

/** A magic link can sign in again after the request that it was sent for has had its answer. */
const bringsLateLink = isFinished && addressHas('code');

/** Whether the application's request has had its answer, in another tab or before a press of Back. */
function useFinished(): boolean {
  const [finished, setFinished] = useState(isFinished && !bringsLateLink);

  useEffect(() => (bringsLateLink ? undefined : onFinishedInOtherTab(() => setFinished(true))), []);
  return finished;
}

function Screen() {
  const t = useTexts(texts);
  const session = useSession();
  const [skipsToAccount] = useState(Boolean(session) && !hasErrand);
  const [prompt, setPrompt] = useState(settings.prompt);
  const [hasEntered, setHasEntered] = useState(false);
  const finished = useFinished();
  useStepHistory();

  const goesToAccount = skipsToAccount || (hasEntered && !handOver);
  useEffect(() => {
    if (goesToAccount) leaveFor('account');
  }, [goesToAccount]);

  function chooseAgain() {
    setPrompt(settings.prompt ?? 'select_account');
    setHasEntered(false);
  }

  if (goesToAccount) return <Waiting />;
  if (handOver && hasEntered) return <HandOver request={handOver} onBack={chooseAgain} />;
  if (finished) {
    return (
      <StepPanel title={t('finishedTitle')} lead={t('finished', { application })}>
        {returnUrl && <OpenApplication url={returnUrl} application={application} />}
      </StepPanel>
    );
  }

  return <Entrance prompt={prompt} onEntered={() => setHasEntered(true)} />;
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
      {authorization ? <Authorization token={authorization.token} /> : <Screen />}
      {inboxUrl && <p className="pn-login-note pn-muted">{t.rich('inbox', { inbox })}</p>}
    </main>
  );
}
