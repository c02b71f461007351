import { X } from 'lucide-react';
import {
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useConnection } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Toasts } from '../feedback/toast.tsx';
import { texts } from '../texts.ts';
import { HeadingLevel } from './heading.tsx';

const HoldOpen = createContext<(held: boolean) => void>(() => {});

/** While its caller is drawn, the dialog around it ignores Escape and has no Close button. */
export function useHoldDialogOpen(): void {
  const hold = useContext(HoldOpen);

  useLayoutEffect(() => {
    hold(true);
    return () => hold(false);
  }, [hold]);
}

/** A browser focuses the first control, which may destroy something or be far below the title. */
function open(dialog: HTMLDialogElement): void {
  dialog.showModal();
  if (dialog.scrollTop === 0 && !dialog.querySelector('.pn-destructive:focus')) return;

  // A title that could always take the focus would take it from a form's first field too.
  const title = dialog.querySelector<HTMLElement>('.pn-dialog-title');
  title?.setAttribute('tabindex', '-1');
  title?.focus();
  dialog.scrollTop = 0;
}

interface Props {
  title: string;
  /** For `Sections`, which fill the dialog and bring their own heading. */
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** A native modal dialog, which traps the focus, gives it back, and closes on Escape. */
export function Dialog({ title, wide, onClose, children }: Props) {
  const t = useTexts(texts);
  const { dialogs } = useConnection();
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  const [held, hold] = useState(false);

  useLayoutEffect(() => {
    const dialog = ref.current;
    if (dialog) open(dialog);
    return () => dialog?.close();
  }, []);

  useEffect(() => {
    dialogs.set([...dialogs.get(), id]);
    return () => dialogs.set(dialogs.get().filter((other) => other !== id));
  }, [dialogs, id]);

  // A browser lets a page refuse only the first Escape, so a held dialog is opened again.
  function closed() {
    if (!ref.current || ref.current.open) return;
    if (held) ref.current.showModal();
    else onClose();
  }

  return (
    <dialog
      ref={ref}
      className={wide ? 'pn-dialog pn-wide' : 'pn-dialog'}
      aria-label={title}
      onCancel={(event) => held && event.target === ref.current && event.preventDefault()}
      onClose={closed}
    >
      <HoldOpen.Provider value={hold}>
        <HeadingLevel.Provider value={wide ? 2 : 3}>
          {wide ? (
            children
          ) : (
            <div className="pn-stack">
              <h2 className="pn-dialog-title">{title}</h2>
              {children}
            </div>
          )}
        </HeadingLevel.Provider>
      </HoldOpen.Provider>

      {!held && (
        <button
          type="button"
          className="pn-icon-button pn-close"
          aria-label={t('close')}
          onClick={onClose}
        >
          <X />
        </button>
      )}
      <Toasts dialogId={id} />
    </dialog>
  );
}
