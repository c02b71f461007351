import { Check } from 'lucide-react';
import { createStore } from './store.ts';

const SHOWN_MILLISECONDS = 4000;
const message = createStore<string | null>(null);
let timer: number | undefined;

/** Shows a brief success message. Errors are shown beside the control that caused them instead. */
export function toast(text: string): void {
  message.set(text);
  clearTimeout(timer);
  timer = window.setTimeout(() => message.set(null), SHOWN_MILLISECONDS);
}

export function Toast() {
  const text = message.useValue();

  return (
    <div role="status">
      {text && (
        <p className="toast">
          <Check /> {text}
        </p>
      )}
    </div>
  );
}
