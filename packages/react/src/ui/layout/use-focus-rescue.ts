import { useEffect, useRef } from 'react';

/**
 * When the control that has the focus is removed from `area`, such as the button of a deleted row,
 * `fallback` takes it. The keyboard would otherwise start again at the top of the page.
 */
export function useFocusRescue() {
  const area = useRef<HTMLDivElement>(null);
  const fallback = useRef<HTMLHeadingElement>(null);

  useEffect(() => {
    const element = area.current;
    if (!element) return;

    let focused: Element | null = null;
    const note = () => {
      focused = document.activeElement;
    };
    const observer = new MutationObserver(() => {
      if (!focused || focused.isConnected) return;
      focused = null;
      if (document.activeElement === document.body) {
        fallback.current?.focus({ preventScroll: true });
      }
    });

    element.addEventListener('focusin', note);
    observer.observe(element, { childList: true, subtree: true });
    return () => {
      element.removeEventListener('focusin', note);
      observer.disconnect();
    };
  }, []);

  return { area, fallback };
}
