import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface Props {
  tone?: keyof typeof ICONS;
  /** The next step, such as a button. */
  action?: ReactNode;
  children: ReactNode;
}

/** Says what has happened, and stays. */
export function Notice({ tone = 'info', action, children }: Props) {
  const Icon = ICONS[tone];

  return (
    <div className="pn-notice" data-tone={tone}>
      <Icon />
      <div role={tone === 'danger' ? 'alert' : 'status'}>{children}</div>
      {action}
    </div>
  );
}
