import { type ReactNode, useEffect, useRef } from 'react';

/** Takes the keyboard's focus when the control inside it that had the focus is no longer drawn. */
export function CatchFocus({ children }: { children: ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const box = ref.current;
    if (!box) return;

    let focused: EventTarget | null = null;
    const remember = (event: FocusEvent) => {
      focused = event.target;
    };
    const observer = new MutationObserver(() => {
      const isGone = focused instanceof Node && !focused.isConnected;
      if (isGone && document.activeElement === document.body) box.focus({ preventScroll: true });
    });

    box.addEventListener('focusin', remember);
    observer.observe(box, { childList: true, subtree: true });
    return () => {
      box.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, []);

  return (
    <div ref={ref} className="pn-stack" tabIndex={-1}>
      {children}
    </div>
  );
}
