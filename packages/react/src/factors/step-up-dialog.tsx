import { useEffect, useId } from 'react';
import type { Api } from '../data/cache.ts';
import { useData } from '../data/use-data.ts';
import { useSession } from '../data/use-session.ts';
import type { StepUpPrompt } from '../provider/connection.ts';
import { useConnection, usePostern } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Pending } from '../ui/feedback/loading.tsx';
import { HiddenUsername } from '../ui/forms/password-fields.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { FactorPrompt } from './factor-prompt.tsx';
import { texts } from './texts.ts';
import { type Way, waysOf } from './ways.ts';

async function loadWays(api: Api, methods: string[]): Promise<{ email: string; ways: Way[] }> {
  const [me, mfa] = await Promise.all([api.me(), api.meMfa()]);
  const email = me?.email ?? '';

  // A subgraph that asks for a step-up lists no methods.
  const allows = (method: string) => methods.length === 0 || methods.includes(method);

  if (!mfa?.enabled) {
    const mailed: Way = { kind: 'EMAIL', destination: email };
    const hasPassword = allows('PASSWORD') && (await api.meHasPassword());
    return { email, ways: hasPassword ? [{ kind: 'PASSWORD' }, mailed] : [mailed] };
  }

  const ways = waysOf(mfa.factors.filter(({ confirmed, kind }) => confirmed && allows(kind)));
  if (mfa.recoveryCodesRemaining > 0) ways.push({ kind: 'RECOVERY_CODE' });
  return { email, ways };
}

/** Opens when an operation needs a step-up. The client sends the operation again afterwards. */
export function StepUpDialog() {
  const t = useTexts(texts);
  const prompt = useStore(useConnection().stepUp);
  const session = useSession();

  useEffect(() => {
    if (!session) prompt?.finish(false);
  }, [session, prompt]);

  if (!prompt || !session) return null;
  return (
    <Dialog title={t('stepUpTitle')} onClose={() => prompt.finish(false)}>
      <p className="pn-muted">{t('stepUpLead')}</p>
      <StepUpForm {...prompt} />
    </Dialog>
  );
}

export function StepUpForm({ methods, finish }: StepUpPrompt) {
  const client = usePostern();
  // Each prompt reads the factors anew, since the last one may have been for changing them.
  const loaded = useData(['stepUpWays', useId(), methods], (api) => loadWays(api, methods));
  if (!loaded.data) return <Pending of={loaded} />;

  return (
    <FactorPrompt
      ways={loaded.data.ways}
      sendCode={(factorId) => client.api.sendStepUpCode({ factorId })}
      answer={(input) => client.api.stepUp(input).then(() => finish(true))}
      answerWithPasskey={() => client.stepUpWithPasskey().then(() => finish(true))}
    >
      <HiddenUsername email={loaded.data.email} />
    </FactorPrompt>
  );
}
