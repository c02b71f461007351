import { type Session, SignIn, SignUp, useSession } from '@postern/react';
import { useEffect, useRef, useState } from 'react';
import { isRefusal } from '../../../../packages/react/src/data/failures.ts';
import { useConnection } from '../../../../packages/react/src/provider/context.ts';
import { useKeptFlow } from '../../../../packages/react/src/sign-in/flow/use-kept-flow.ts';
import { StepPanel } from '../../../../packages/react/src/sign-in/step-panel.tsx';
import { texts } from '../../../../packages/react/src/sign-in/texts.ts';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Pending } from '../../../../packages/react/src/ui/feedback/loading.tsx';
import { settings } from '../../settings.ts';
import { noteAwaitingMail } from '../begun-flows.ts';
import { FIRST } from '../use-step-history.ts';

/** The forms of every method. Whichever one opens a session, it becomes the browser's sign-in. */
export function SignInAndKeep({ onEntered }: { onEntered(): void }) {
  const t = useTexts(texts);
  const { client, signingIn } = useConnection();
  const sessionId = useSession()?.id;
  const [keeping, setKeeping] = useState<{ error?: unknown }>();
  // After a lost answer, the same key brings the same cookie.
  const [idempotencyKey] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join('-'));

  const { step } = useKeptFlow(FIRST);
  const result = step?.name === 'next' ? step.result.__typename : undefined;
  const awaitsMail = step?.name === 'resetSent' || result === 'EmailVerificationRequired';
  useEffect(() => {
    if (awaitsMail) noteAwaitingMail();
  }, [awaitsMail]);

  const shownSession = useRef(sessionId);
  useEffect(() => {
    shownSession.current = sessionId;
  }, [sessionId]);

  async function keep() {
    setKeeping({});
    try {
      await client.api.keepBrowserSession(undefined, { idempotencyKey });
    } catch (error) {
      // Postern refuses to keep a session that was opened on the application's own screens. That
      // session still works for this application, so the page goes on.
      if (!isRefusal(error)) return setKeeping({ error });
    }
    onEntered();
  }

  // If another tab signed in, that tab goes on. This one waits until the person presses "Continue".
  function goOn(session: Session) {
    if (signingIn.get() > 0 || session.id === shownSession.current) void keep();
  }

  if (keeping) {
    return (
      <StepPanel title={t('finishing')}>
        <Pending of={{ error: keeping.error, reload: keep }} />
      </StepPanel>
    );
  }

  const Form = settings.startsWithSignUp ? SignUp : SignIn;
  return <Form redirectUrl={settings.ownUrl} email={settings.loginHint} onSignedIn={goOn} />;
}
