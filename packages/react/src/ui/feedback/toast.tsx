import { Check } from 'lucide-react';
import { useConnection } from '../../provider/context.ts';
import { useStore } from '../../provider/store.ts';

const SHOWN_MILLISECONDS = 5000;

/** Gives a function that briefly confirms a success. What must be read belongs in a `Notice`. */
export function useToast(): (text: string) => void {
  const { toast } = useConnection();

  return (text) => {
    const shown = { text };
    toast.set(shown);
    setTimeout(() => toast.get() === shown && toast.set(null), SHOWN_MILLISECONDS);
  };
}

/**
 * A modal dialog hides the rest of the page from screen readers, so each dialog has a place for
 * the toast, and so has the provider. The topmost place shows it.
 */
export function Toasts({ dialogId }: { dialogId?: string }) {
  const connection = useConnection();
  const toast = useStore(connection.toast);
  const isTopmost = useStore(connection.dialogs).at(-1) === dialogId;

  return (
    <div aria-live="polite">
      {toast && isTopmost && (
        <p className="pn-toast">
          <Check /> {toast.text}
        </p>
      )}
    </div>
  );
}
