import { useState } from 'react';
import { useSession } from '../data/use-session.ts';
import { usePostern } from '../provider/context.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Form } from '../ui/forms/form.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { RecoveryCodes, useUnsavedCodes } from './recovery-codes.tsx';
import { texts } from './texts.ts';

/** Offers new recovery codes to someone who reloaded or left the page while theirs were shown. */
export function UnsavedCodesDialog() {
  const t = useTexts(texts);
  const { api } = usePostern();
  const session = useSession();
  const { userId, setUserId } = useUnsavedCodes();
  const [codes, setCodes] = useState<string[]>();

  if (codes) {
    return (
      <Dialog title={t('codesTitle')} onClose={() => {}}>
        <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />
      </Dialog>
    );
  }
  if (!session || session.userId !== userId) return null;

  const renew = async () => setCodes((await api.regenerateRecoveryCodes()).recoveryCodes);
  return (
    <Dialog title={t('unsavedTitle')} onClose={() => setUserId(null)}>
      <Form submit={t('makeNewCodes')} onSubmit={renew}>
        <p className="pn-muted">{t('unsavedLead')}</p>
      </Form>
      <button type="button" className="pn-link" onClick={() => setUserId(null)}>
        {t('codesSaved')}
      </button>
    </Dialog>
  );
}
