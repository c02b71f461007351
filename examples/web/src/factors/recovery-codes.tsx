import { Download } from 'lucide-react';
import { CopyButton } from '../ui/buttons.tsx';
import { Form } from '../ui/form.tsx';

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone(): void }) {
  const text = codes.join('\n');

  return (
    <Form submit="I have saved them" onSubmit={onDone}>
      <p className="muted" tabIndex={-1} ref={focus}>
        Keep these recovery codes somewhere safe. Each one signs you in once if you lose your second
        factor, and they are not shown again.
      </p>
      <ul className="recovery-codes" aria-label="Recovery codes">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="pair">
        <CopyButton text={text} />
        <a
          className="button"
          download="recovery-codes.txt"
          href={`data:,${encodeURIComponent(text)}`}
        >
          <Download /> Download
        </a>
      </div>
    </Form>
  );
}

/** Moves the keyboard focus here, since the control that had the focus has been removed. */
function focus(element: HTMLElement | null): void {
  element?.focus();
}
