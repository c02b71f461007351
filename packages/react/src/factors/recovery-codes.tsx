import { Download } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import { useKept } from '../data/use-kept.ts';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { useTexts } from '../texts/use-texts.ts';
import { CopyButton } from '../ui/forms/buttons.tsx';
import { Form } from '../ui/forms/form.tsx';
import { useHoldDialogOpen } from '../ui/layout/dialog.tsx';
import { texts } from './texts.ts';

/** The codes themselves are never stored. The tab only remembers whose were left unconfirmed. */
export function useUnsavedCodes() {
  const [userId, setUserId] = useKept<string>('unsavedCodes');
  const areShown = useStore(useConnection().codesOnScreen);
  return { userId: areShown ? null : userId, setUserId };
}

/** Shows new recovery codes. A dialog around it stays open until the person has saved them. */
export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone(): unknown }) {
  const t = useTexts(texts);
  const { client, codesOnScreen } = useConnection();
  const { setUserId } = useUnsavedCodes();
  const lead = useRef<HTMLParagraphElement>(null);
  const text = `${codes.join('\n')}\n`;

  useHoldDialogOpen();
  useEffect(() => lead.current?.focus(), []);

  useLayoutEffect(() => {
    codesOnScreen.set(true);
    setUserId(client.session?.userId ?? null);
    return () => codesOnScreen.set(false);
  }, [client, codesOnScreen, setUserId]);

  function confirm() {
    setUserId(null);
    return onDone();
  }

  return (
    <Form submit={t('codesSaved')} onSubmit={confirm}>
      <p ref={lead} className="pn-muted" tabIndex={-1}>
        {t('codesLead')}
      </p>
      <ul className="pn-recovery-codes" aria-label={t('codesLabel')}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="pn-pair">
        <CopyButton text={text} />
        <a
          className="pn-button"
          download="recovery-codes.txt"
          href={`data:text/plain,${encodeURIComponent(text)}`}
        >
          <Download /> {t('download')}
        </a>
      </div>
    </Form>
  );
}
