import { X } from 'lucide-react';
import {
  type ComponentProps,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { Form } from './form.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  children: ReactNode;
}

/** A native modal dialog, which traps the focus, restores it afterwards, and closes on Escape. */
export function Dialog({ title, onClose, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  return (
    <dialog ref={ref} aria-labelledby={id} onClose={() => ref.current?.open || onClose()}>
      <div className="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
      <button type="button" className="icon-button close" aria-label="Close" onClick={onClose}>
        <X />
      </button>
    </dialog>
  );
}

type OpenerProps = Omit<ComponentProps<'button'>, 'children'> & { label: ReactNode; title: string };

export function DialogButton({
  label,
  title,
  children,
  ...button
}: OpenerProps & { children(close: () => void): ReactNode }) {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);

  return (
    <>
      <button type="button" className="button" onClick={() => setOpen(true)} {...button}>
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
  action(): Promise<unknown>;
  children: ReactNode;
};

/** Asks before a change that cannot be undone. */
export function ConfirmButton({ action, children, ...opener }: ConfirmProps) {
  return (
    <DialogButton className="button danger" {...opener}>
      {(close) => (
        <Form danger submit={opener.label} onSubmit={() => action().then(close)} onCancel={close}>
          <p className="muted">{children}</p>
        </Form>
      )}
    </DialogButton>
  );
}
