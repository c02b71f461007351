import { type ReactNode, useEffect, useRef } from 'react';

const HEADINGS = 'h1, h2, h3, h4, h5, h6';

function focus(element: HTMLElement): void {
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

/**
 * When the control that has the focus is no longer drawn, such as the button of a deleted row, the
 * nearest heading takes it. The keyboard would otherwise start again at the top of the page.
 */
export function KeepFocus({ children }: { children: ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const area = ref.current;
    if (!area) return;

    // The focused control and what surrounds it, from the inside out.
    let path: Element[] = [];
    const note = (event: FocusEvent) => {
      path = event
        .composedPath()
        .filter((node) => node instanceof Element)
        .filter((element) => area.contains(element));
    };

    const observer = new MutationObserver(() => {
      // The area itself holds the focus only while it has no heading, as when it is loading.
      const isWaiting = document.activeElement === area;
      if (!isWaiting && (!path[0] || path[0].isConnected)) return;

      const heading = path
        .filter(({ isConnected }) => isConnected)
        .map((element) => element.querySelector<HTMLElement>(HEADINGS))
        .find(Boolean);
      if (isWaiting || document.activeElement === document.body) focus(heading ?? area);
      else path = [];
    });

    area.addEventListener('focusin', note);
    observer.observe(area, { childList: true, subtree: true });
    return () => {
      area.removeEventListener('focusin', note);
      observer.disconnect();
    };
  }, []);

  return <div ref={ref}>{children}</div>;
}
