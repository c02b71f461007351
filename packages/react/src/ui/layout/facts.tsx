import type { ReactNode } from 'react';

/** Labelled values. One without a value is left out. */
export function Facts({ of: facts }: { of: [label: string, value: ReactNode][] }) {
  return (
    <dl className="pn-facts">
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div key={label}>
            <dt className="pn-muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** JSON for people to read. It wraps, so that it never needs scrolling sideways. */
export function Json({ value }: { value: unknown }) {
  return <pre className="pn-json">{JSON.stringify(value, null, 2)}</pre>;
}
