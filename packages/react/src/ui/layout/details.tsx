import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';

/** Short facts on one line. Those that are not known are left out. */
export function Details({ of }: { of: (string | false | null | undefined)[] }) {
  return of.filter(Boolean).join(' · ');
}

interface Software {
  browser: string | null;
  system: string | null;
}

/** Gives a function that names a browser as people do, such as "Firefox 140 on Windows". */
export function useBrowserName(): (software: Software) => string | null {
  const t = useTexts(texts);

  return ({ browser, system }) =>
    browser && system ? t('browserOnSystem', { browser, system }) : (browser ?? system);
}
