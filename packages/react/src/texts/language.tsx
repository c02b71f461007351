import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { createContext, type ReactNode, useContext, useMemo, useState } from 'react';
import { useSession, useSessionLoading } from '../data/use-session.ts';
import { useUser } from '../data/viewer.ts';
import { useConnection } from '../provider/context.ts';

/** Texts by language and then by id: `{ en: { 'signIn.title': 'Hello again' } }`. */
export type OwnTexts = Record<string, Record<string, string>>;

export interface Language {
  locale: string;
  /** The languages that the application offers. */
  languages: string[];
  /** By id, every text that differs from the built-in English. */
  texts: Record<string, string>;
  /** False until the texts have come or have failed to, so that English does not flash by. */
  ready: boolean;
}

const ENGLISH = { locale: 'en', languages: ['en'], texts: {} };

export const LanguageContext = createContext<Language>({ ...ENGLISH, ready: false });

/** The language of the screens, and the others that the application offers. */
export function useLocale(): Pick<Language, 'locale' | 'languages'> {
  const { locale, languages } = useContext(LanguageContext);
  return { locale, languages };
}

export function LanguageProvider(props: {
  locale?: string;
  texts?: OwnTexts;
  children: ReactNode;
}) {
  const { client, queries } = useConnection();
  const session = useSession();
  const { error: unreachable } = useSessionLoading();
  const { user, loading } = useUser();

  // While a switch of organization reads the user again, their language must not change.
  const { data, isFetched } = useQuery(
    {
      queryKey: ['texts', loading ? 'waiting' : [user?.locale, props.locale]],
      queryFn: () => client.api.screenTexts({ locale: user?.locale }),
      enabled: session !== undefined && !loading,
      placeholderData: keepPreviousData,
      staleTime: Infinity,
    },
    queries,
  );

  const [ready, setReady] = useState(false);
  if (!ready && (isFetched || unreachable)) setReady(true);

  const language = useMemo(() => {
    const { locale, languages, texts } = data ?? ENGLISH;
    const [base = locale] = locale.split('-');
    const own = { ...props.texts?.[base], ...props.texts?.[locale] };
    return { locale, languages, texts: { ...Object(texts), ...own }, ready };
  }, [data, props.texts, ready]);

  return <LanguageContext.Provider value={language}>{props.children}</LanguageContext.Provider>;
}
