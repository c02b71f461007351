import type { ReactNode } from 'react';
import { BelowHeading, Heading } from './heading.tsx';

interface Props {
  title: string;
  lead?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

/** One topic of a section. Put `Rows` or a `List` in it, or anything else in a `CardBody`. */
export function Card({ title, lead, action, children }: Props) {
  return (
    <div className="pn-card">
      <div className="pn-card-header pn-split">
        <div className="pn-grow">
          <Heading className="pn-subtitle">{title}</Heading>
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
