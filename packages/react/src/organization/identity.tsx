import type { ReactNode } from 'react';
import { Avatar } from '../ui/layout/badges.tsx';

/** An organization's initials and name, with a line below. */
export function Identity({ name, detail }: { name: string; detail?: ReactNode }) {
  return (
    <span className="pn-org">
      <Avatar name={name} square />
      <span className="pn-org-words">
        <b>{name}</b> {detail && <span className="pn-hint">{detail}</span>}
      </span>
    </span>
  );
}
