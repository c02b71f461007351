import type { ReactNode } from 'react';
import { useKept } from '../../data/use-kept.ts';
import { BelowHeading, Heading } from './heading.tsx';

export interface Section {
  id: string;
  label: string;
  icon: ReactNode;
  lead?: ReactNode;
  content: ReactNode;
}

/** Lets a router keep the open section in the URL. Without these, the tab remembers it. */
export interface SectionProps {
  section?: string;
  onSectionChange?(section: string): void;
}

interface Props extends SectionProps {
  /** The open section is kept under this name, with `useKept`. */
  name: string;
  /** Names the navigation for screen readers. */
  label: string;
  /** Drawn above the navigation. */
  header?: ReactNode;
  sections: Section[];
}

/** A navigation beside the open section, or above it where there is little room. */
export function Sections({ name, label, header, sections, section, onSectionChange }: Props) {
  const [kept, keep] = useKept<string>(name);
  const open = sections.find(({ id }) => id === (section ?? kept)) ?? sections[0];

  function choose(id: string) {
    keep(id);
    onSectionChange?.(id);
  }

  return (
    <div className="pn-sections">
      <div className="pn-sections-side">
        {header}
        <nav aria-label={label}>
          {sections.map(({ id, icon, label }) => (
            <button
              key={id}
              type="button"
              className="pn-item"
              aria-current={id === open?.id ? 'page' : undefined}
              onClick={() => choose(id)}
            >
              {icon} {label}
            </button>
          ))}
        </nav>
      </div>

      {open && (
        <div key={open.id} className="pn-section pn-stack">
          <div>
            <Heading className="pn-title">{open.label}</Heading>
            {open.lead && <p className="pn-muted">{open.lead}</p>}
          </div>
          <BelowHeading>{open.content}</BelowHeading>
        </div>
      )}
    </div>
  );
}
