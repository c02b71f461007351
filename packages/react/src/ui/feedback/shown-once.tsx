import { type ReactNode, useEffect } from 'react';
import { CopyButton } from '../forms/buttons.tsx';
import { TextAreaField } from '../forms/fields.tsx';
import { useHoldDialogOpen } from '../layout/dialog.tsx';
import { Notice } from './notice.tsx';

interface Props {
  label: string;
  secret: string;
  warning: string;
  /** The label of the button, by which the person says that they have kept the secret. */
  done: string;
  onDone(): void;
  children?: ReactNode;
}

/** Shows a secret that cannot be read again. Only its button closes the dialog around it. */
export function ShownOnce({ label, secret, warning, done, onDone, children }: Props) {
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
      <Notice tone="warning">{warning}</Notice>
      <TextAreaField
        name="secret"
        label={label}
        className="pn-secret"
        readOnly
        spellCheck={false}
        value={secret}
        onFocus={(event) => event.currentTarget.select()}
      />
      {children}
      <div className="pn-form-actions">
        <CopyButton text={secret} />
        <button type="button" className="pn-button pn-primary" onClick={onDone}>
          {done}
        </button>
      </div>
    </>
  );
}
