import { useEffect } from 'react';
import { useKept } from '../data/use-kept.ts';
import { useSession } from '../data/use-session.ts';
import { RecoveryCodes } from '../factors/recovery-codes.tsx';
import { StepUpDialog } from '../factors/step-up-dialog.tsx';
import { texts as factorTexts } from '../factors/texts.ts';
import { UnsavedCodesDialog } from '../factors/unsaved-codes-dialog.tsx';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Form } from '../ui/forms/form.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { useForgetFinishedFlow } from './flow/use-kept-flow.ts';
import { texts } from './texts.ts';

function NoticeDialog() {
  const t = useTexts(texts);
  const factorText = useTexts(factorTexts);
  const notice = useStore(useConnection().notice);
  const userId = useSession()?.userId;

  // That a password was removed is no secret, so it is kept through a reload until it is read.
  const [untold, setUntold] = useKept<string>('passwordRemoved');
  useEffect(() => {
    if (notice?.passwordRemoved) setUntold(userId ?? null);
  }, [notice, userId, setUntold]);

  if (!notice && untold !== userId) return null;

  function dismiss() {
    setUntold(null);
    notice?.dismiss();
  }

  if (notice?.recoveryCodes) {
    return (
      <Dialog key="codes" title={factorText('codesTitle')} onClose={dismiss}>
        <RecoveryCodes codes={notice.recoveryCodes} onDone={dismiss} />
      </Dialog>
    );
  }
  return (
    <Dialog title={t('passwordRemovedTitle')} onClose={dismiss}>
      <Form submit={t('continue')} onSubmit={dismiss}>
        <p className="pn-muted">{t('passwordRemoved')}</p>
      </Form>
    </Dialog>
  );
}

/** What the provider draws for signing in, since it must outlive any one screen. */
export function SignInDialogs() {
  useForgetFinishedFlow();

  return (
    <>
      <NoticeDialog />
      <UnsavedCodesDialog />
      <StepUpDialog />
    </>
  );
}
