import { type ReactNode, useEffect, useRef } from 'react';

/** Takes the keyboard's focus when the row that had it has gone, so that Tab goes on from here. */
export function KeepFocus({
  rows,
  children,
}: {
  rows: unknown[] | undefined;
  children: ReactNode;
}) {
  const ref = useRef<HTMLDivElement>(null);
  const count = rows?.length ?? 0;
  const countBefore = useRef(count);

  useEffect(() => {
    const isLost = count < countBefore.current && document.activeElement === document.body;
    if (isLost) ref.current?.focus({ preventScroll: true });
    countBefore.current = count;
  }, [count]);

  return (
    <div ref={ref} tabIndex={-1} className="pn-org-list">
      {children}
    </div>
  );
}
