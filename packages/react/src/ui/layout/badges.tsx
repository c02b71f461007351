import type { ReactNode } from 'react';

export function Badge(props: {
  tone?: 'good' | 'warning' | 'danger' | 'info';
  children: ReactNode;
}) {
  return (
    <span className="pn-badge" data-tone={props.tone}>
      {props.children}
    </span>
  );
}

export function Tags({ names }: { names: string[] }) {
  return (
    <span className="pn-tags">
      {names.map((name) => (
        <Badge key={name}>{name}</Badge>
      ))}
    </span>
  );
}

/** A picture, or else initials on a colour of the name's own. An organization's is square. */
export function Avatar(props: { name: string; url?: string | null; square?: boolean }) {
  const { name, url, square } = props;
  const className = square ? 'pn-avatar pn-square' : 'pn-avatar';
  if (url) return <img className={className} src={url} alt="" />;

  const initials = name.split(/\s+/, 2).map(([first]) => first);
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);

  // The initials are drawn by CSS, so that they are no part of a button's text.
  return (
    <span
      className={className}
      style={{ backgroundColor: `oklch(0.48 0.12 ${hue})` }}
      data-initials={initials.join('')}
      aria-hidden
    />
  );
}
