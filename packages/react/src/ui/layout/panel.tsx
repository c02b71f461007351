import { type ReactNode, useEffect, useRef } from 'react';
import { useSignInOptions } from '../../data/viewer.ts';
import { BelowHeading, Heading } from './heading.tsx';

interface Props {
  title: string;
  lead?: ReactNode;
  icon?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** One step of signing in, or the screen behind a link: a narrow card under the application's name. */
export function Panel({ title, lead, icon, footer, children }: Props) {
  const { data: application } = useSignInOptions();
  const heading = useRef<HTMLHeadingElement>(null);

  // The control that led here is gone, so the focus would be lost. The heading takes it, and a
  // screen reader says where the person is.
  useEffect(() => {
    if (title && document.activeElement === document.body) {
      heading.current?.focus({ preventScroll: true });
    }
  }, [title]);

  return (
    <div className="pn-panel pn-stack">
      <p className="pn-brand">
        {application?.logoUrl && <img src={application.logoUrl} alt="" />}
        {application?.name}
      </p>
      <div>
        {icon && <span className="pn-panel-icon">{icon}</span>}
        <Heading ref={heading} className="pn-title" tabIndex={-1}>
          {title}
        </Heading>
        {lead && <p className="pn-muted">{lead}</p>}
      </div>
      <BelowHeading>{children}</BelowHeading>
      {footer && <div className="pn-panel-footer">{footer}</div>}
    </div>
  );
}
