import { type ReactNode, useContext, useState } from 'react';
import { useBrandColors } from '../../provider/brand-colors.ts';
import { ColorSchemeContext } from '../../provider/context.ts';
import { LanguageContext } from '../../texts/language.tsx';
import { HeadingLevel } from './heading.tsx';

/** What every component takes. */
export interface CommonProps {
  className?: string;
  /** The level of the component's main heading. By default 1. */
  headingLevel?: number;
}

/** The outermost element of every component. It is empty until its language and colours are known. */
export function Root({ className, headingLevel, children }: CommonProps & { children: ReactNode }) {
  const { locale, direction, ready } = useContext(LanguageContext);
  const scheme = useContext(ColorSchemeContext);
  const { style, loading } = useBrandColors();
  const outerLevel = useContext(HeadingLevel);

  // What has been drawn stays while colours that failed to load are asked for again.
  const [isDrawn, setDrawn] = useState(false);
  if (!isDrawn && ready && !loading) setDrawn(true);

  return (
    <div
      className={`postern ${className ?? ''}`}
      lang={locale}
      dir={direction}
      data-scheme={scheme}
      style={style}
    >
      <HeadingLevel.Provider value={headingLevel ?? outerLevel}>
        {isDrawn && children}
      </HeadingLevel.Provider>
    </div>
  );
}
