import type { RequestOptions } from '@postern/client';
import { Check, Copy } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { useAction } from '../../data/use-action.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Problem, ScreenError } from '../feedback/problem.tsx';
import { Dialog } from '../layout/dialog.tsx';
import { texts } from '../texts.ts';
import { Form } from './form.tsx';

type ButtonProps = ComponentProps<'button'>;

/** Runs an action, and shows its error after itself. */
export function ActionButton(props: ButtonProps & { action(request: RequestOptions): unknown }) {
  const { action, ...button } = props;
  const { run, pending, error } = useAction();

  return (
    <>
      <button
        type="button"
        className="pn-button"
        aria-disabled={pending}
        onClick={() => run(action)}
        {...button}
      />
      <Problem error={error} />
    </>
  );
}

export function CopyButton({ text }: { text: string }) {
  const t = useTexts(texts);
  const [copied, setCopied] = useState<string>();
  const [error, setError] = useState<unknown>();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
      setError(undefined);
    } catch {
      setError(new ScreenError(t('copyFailed')));
    }
  }

  return (
    <>
      <button type="button" className="pn-button" aria-live="polite" onClick={copy}>
        {copied === text ? <Check /> : <Copy />} {t(copied === text ? 'copied' : 'copy')}
      </button>
      <Problem error={error} />
    </>
  );
}

type OpenerProps = Omit<ButtonProps, 'children'> & { label: ReactNode; title: string };

/** Opens a dialog. Its content is made anew each time, so it starts from the present data. */
export function DialogButton(props: OpenerProps & { children(close: () => void): ReactNode }) {
  const { label, title, children, ...button } = props;
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);

  return (
    <>
      <button type="button" className="pn-button" onClick={() => setOpen(true)} {...button}>
        {label}
      </button>
      {open && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}

type ConfirmProps = OpenerProps & {
  label: string;
  action(request: RequestOptions): Promise<unknown>;
  /** What will happen. */
  children: ReactNode;
};

/** Asks before a change that cannot be undone. */
export function ConfirmButton({ action, children, ...opener }: ConfirmProps) {
  return (
    <DialogButton className="pn-button pn-danger" {...opener}>
      {(close) => (
        <Form
          danger
          submit={opener.label}
          onSubmit={({ request }) => action(request).then(close)}
          onCancel={close}
        >
          <div className="pn-stack pn-tight">{children}</div>
        </Form>
      )}
    </DialogButton>
  );
}
