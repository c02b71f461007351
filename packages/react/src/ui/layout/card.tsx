import type { ReactNode } from 'react';
import { BelowHeading, Heading } from './heading.tsx';
import { useFocusRescue } from './use-focus-rescue.ts';

interface Props {
  title: string;
  lead?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

/** One topic of a section. Put `Rows` or a `List` in it, or anything else in a `CardBody`. */
export function Card({ title, lead, action, children }: Props) {
  const { area, fallback } = useFocusRescue();

  return (
    <div ref={area} className="pn-card">
      <div className="pn-card-header pn-split">
        <div className="pn-grow">
          <Heading ref={fallback} className="pn-subtitle" tabIndex={-1}>
            {title}
          </Heading>
          {lead && <p className="pn-muted">{lead}</p>}
        </div>
        {action}
      </div>
      <BelowHeading>{children}</BelowHeading>
    </div>
  );
}

export function CardBody({ children }: { children: ReactNode }) {
  return <div className="pn-card-body pn-stack">{children}</div>;
}
