import { type ReactNode, useContext } from 'react';
import { ColorSchemeContext } from '../../provider/context.ts';
import { LanguageContext } from '../../texts/language.tsx';
import { HeadingLevel } from './heading.tsx';

/** What every component takes. */
export interface CommonProps {
  className?: string;
  /** The level of the component's main heading. By default 1. */
  headingLevel?: number;
}

/** The outermost element of every component. It is empty until the language is known. */
export function Root({ className, headingLevel, children }: CommonProps & { children: ReactNode }) {
  const { locale, ready } = useContext(LanguageContext);
  const scheme = useContext(ColorSchemeContext);
  const outerLevel = useContext(HeadingLevel);

  return (
    <div className={`postern ${className ?? ''}`} lang={locale} data-scheme={scheme}>
      <HeadingLevel.Provider value={headingLevel ?? outerLevel}>
        {ready && children}
      </HeadingLevel.Provider>
    </div>
  );
}
