import { type ComponentProps, type ReactNode, useEffect, useId, useRef, useState } from 'react';

const MARGIN = 8;

/** Puts the menu below its button, or above it where there is more room, and within the window. */
function place(menu: HTMLElement, button: HTMLElement): void {
  const { top, bottom, left, right } = button.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const isBelow = innerHeight - bottom >= top;
  const wanted = left + right < clientWidth ? left : right - menu.offsetWidth;
  const furthest = clientWidth - menu.offsetWidth - MARGIN;

  Object.assign(menu.style, {
    left: `${Math.max(MARGIN, Math.min(wanted, furthest))}px`,
    top: isBelow ? `${bottom + MARGIN}px` : 'auto',
    bottom: isBelow ? 'auto' : `${innerHeight - top + MARGIN}px`,
    maxHeight: `${(isBelow ? innerHeight - bottom : top) - 2 * MARGIN}px`,
  });
}

type Props = Omit<ComponentProps<'button'>, 'children'> & {
  label: ReactNode;
  /** Draw each choice as a `pn-item`. A dialog that one opens belongs outside the menu. */
  children(close: () => void): ReactNode;
};

/** A button that opens a native popover, which closes on Escape and on a click outside. */
export function Menu({ label, children, ...props }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  function close() {
    if (!menu.current?.matches(':popover-open')) return;
    menu.current.hidePopover();
    button.current?.focus();
  }

  useEffect(() => {
    if (!open) return;

    const follow = () => menu.current && button.current && place(menu.current, button.current);
    const listening = new AbortController();
    follow();
    addEventListener('resize', follow, { signal: listening.signal });
    addEventListener('scroll', follow, { signal: listening.signal, capture: true });

    // A menu that stayed open could cover the control that the Tab key has moved to.
    addEventListener(
      'focusin',
      (event) => {
        const path = event.composedPath();
        const isInside = [menu.current, button.current].some((own) => own && path.includes(own));
        if (!isInside && menu.current?.matches(':popover-open')) menu.current.hidePopover();
      },
      { signal: listening.signal },
    );
    return () => listening.abort();
  }, [open]);

  return (
    <>
      <button ref={button} type="button" className="pn-button" popoverTarget={id} {...props}>
        {label}
      </button>
      <div
        ref={menu}
        id={id}
        className="pn-menu"
        popover="auto"
        onToggle={() => setOpen(menu.current?.matches(':popover-open') ?? false)}
      >
        {open && children(close)}
      </div>
    </>
  );
}
