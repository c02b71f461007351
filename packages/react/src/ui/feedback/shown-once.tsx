import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';
import { useTexts } from '../../texts/use-texts.ts';
import { CopyButton } from '../forms/buttons.tsx';
import { TextAreaField } from '../forms/fields.tsx';
import { Dialog, useHoldDialogOpen } from '../layout/dialog.tsx';
import { texts } from '../texts.ts';
import { Notice } from './notice.tsx';

interface Secret {
  title: string;
  label: string;
  secret: string;
  note?: string;
}

function showNowhere(_: Secret): void {}

const ShowOnce = createContext(showNowhere);

/** Gives a function that shows a secret which cannot be read again. It needs `SecretDialogs`. */
export const useShowOnce = () => useContext(ShowOnce);

/**
 * Holds secrets above the screen that made them, which may go away before they have been copied.
 * Where these are nested, the outermost holds them, since it lasts the longest.
 */
export function SecretDialogs({ children }: { children: ReactNode }) {
  const [secrets, setSecrets] = useState<Secret[]>([]);
  const [shown] = secrets;
  const forget = () => setSecrets((all) => all.slice(1));
  if (useShowOnce() !== showNowhere) return children;

  return (
    <ShowOnce.Provider value={(secret) => setSecrets((all) => [...all, secret])}>
      {children}
      {shown && (
        <Dialog key={shown.secret} title={shown.title} onClose={forget}>
          <ShownOnce {...shown} onDone={forget} />
        </Dialog>
      )}
    </ShowOnce.Provider>
  );
}

/** Only its button closes the dialog around it. */
function ShownOnce({ label, secret, note, onDone }: Secret & { onDone(): void }) {
  const t = useTexts(texts);
  useHoldDialogOpen();

  // A repeated Escape could close a dialog beneath this one, and this one with it.
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('keydown', (event) => event.key === 'Escape' && event.preventDefault(), {
      signal,
    });
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, []);

  return (
    <>
      <Notice tone="warning">{t('secretWarning')}</Notice>
      <TextAreaField
        name="secret"
        label={label}
        className="pn-secret"
        readOnly
        spellCheck={false}
        value={secret}
        onFocus={(event) => event.currentTarget.select()}
      />
      {note && <p>{note}</p>}
      <div className="pn-form-actions">
        <CopyButton text={secret} />
        <button type="button" className="pn-button pn-primary" onClick={onDone}>
          {t('secretSaved')}
        </button>
      </div>
    </>
  );
}
