import { type ReactNode, useEffect, useRef } from 'react';
import { useSignInOptions } from '../postern.ts';

/**
 * A page heading. It takes the focus when the page appears, so that screen readers announce it,
 * unless an input already has the focus.
 */
export function Heading({ children }: { children: string }) {
  const { name } = useSignInOptions();
  const ref = useRef<HTMLHeadingElement>(null);

  useEffect(() => {
    document.title = `${children} · ${name}`;
    if (!document.activeElement?.matches('input')) ref.current?.focus();
  }, [children, name]);

  return (
    <h1 ref={ref} tabIndex={-1}>
      {children}
    </h1>
  );
}

interface Props {
  title: string;
  lead?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, lead, action, children }: Props) {
  return (
    <div className="page">
      <header className="split">
        <div>
          <Heading>{title}</Heading>
          <p className="muted">{lead}</p>
        </div>
        {action}
      </header>
      {children}
    </div>
  );
}

export function Card({ title, lead, action, children }: Props) {
  return (
    <section className="card" aria-label={title}>
      <header className="split">
        <div>
          <h2>{title}</h2>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {action}
      </header>
      {children}
    </section>
  );
}
