import { useEffect, useState } from 'react';
import { postern, type StepUpPrompt, stepUpPrompt, useSession } from '../postern.ts';
import { Dialog } from '../ui/dialog.tsx';
import { HiddenUsername } from '../ui/password-fields.tsx';
import { Pending } from '../ui/problem.tsx';
import { FactorPrompt, type Way, waysOf } from './factor-prompt.tsx';

async function loadWays(methods: string[], id: string): Promise<{ email: string; ways: Way[] }> {
  const [me, mfa] = await Promise.all([postern.api.me(), postern.api.userMfa({ id })]);
  const email = me?.email ?? '';

  // When a subgraph asks for a step-up it lists no methods, so an empty list allows all of them.
  const allows = (method: string) => methods.length === 0 || methods.includes(method);
  const ways: Way[] = [];

  if (mfa?.enabled) {
    ways.push(...waysOf(mfa.factors.filter(({ confirmed, kind }) => confirmed && allows(kind))));
    if (allows('RECOVERY_CODE')) ways.push({ kind: 'RECOVERY_CODE' });
  } else {
    if (allows('PASSWORD')) ways.push({ kind: 'PASSWORD' });
    ways.push({ kind: 'EMAIL', destination: email });
  }
  return { email, ways };
}

/** Opens when an operation fails with STEP_UP_REQUIRED. The client resends it after the step-up. */
export function StepUpDialog() {
  const prompt = stepUpPrompt.useValue();
  const session = useSession();

  useEffect(() => {
    if (!session) prompt?.finish(false);
  }, [session, prompt]);

  if (!prompt || !session) return null;
  return (
    <Dialog title="Confirm that it’s you" onClose={() => prompt.finish(false)}>
      <p className="muted">This change is sensitive, so we check once more.</p>
      <StepUpForm {...prompt} userId={session.userId} />
    </Dialog>
  );
}

function StepUpForm({ methods, finish, userId }: StepUpPrompt & { userId: string }) {
  const [loaded, setLoaded] = useState<Awaited<ReturnType<typeof loadWays>>>();
  const [error, setError] = useState<unknown>();

  useEffect(() => {
    loadWays(methods, userId).then(setLoaded, setError);
  }, [methods, userId]);

  if (!loaded) return <Pending error={error} />;
  return (
    <FactorPrompt
      ways={loaded.ways}
      sendCode={(factorId) => postern.api.sendStepUpCode({ factorId })}
      answer={(input) => postern.api.stepUp(input).then(() => finish(true))}
      answerWithPasskey={() => postern.stepUpWithPasskey().then(() => finish(true))}
    >
      <HiddenUsername email={loaded.email} />
    </FactorPrompt>
  );
}
