import {
  type ComponentProps,
  createContext,
  createElement,
  type ReactNode,
  useContext,
} from 'react';

export const HeadingLevel = createContext(1);

/** A heading of the level that fits where it stands. */
export function Heading(props: ComponentProps<'h1'>) {
  return createElement(`h${Math.min(useContext(HeadingLevel), 6)}`, props);
}

/** Headings inside it are one level lower. */
export function BelowHeading({ children }: { children: ReactNode }) {
  const level = useContext(HeadingLevel) + 1;
  return <HeadingLevel.Provider value={level}>{children}</HeadingLevel.Provider>;
}
