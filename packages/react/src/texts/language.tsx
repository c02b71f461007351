import { useQuery } from '@tanstack/react-query';
import { createContext, type ReactNode, useContext, useMemo, useState } from 'react';
import { useSession, useSessionLoading } from '../data/use-session.ts';
import { useUser } from '../data/viewer.ts';
import { useConnection } from '../provider/context.ts';

/** Texts by language and then by id: `{ en: { 'signIn.title': 'Hello again' } }`. */
export type OwnTexts = Record<string, Record<string, string>>;

export interface Language {
  locale: string;
  direction: string;
  /** The languages that the application offers. */
  languages: string[];
  /** By id, every text that differs from the built-in English. */
  texts: Record<string, string>;
  /** False until the texts have come or have failed to, so that English does not flash by. */
  ready: boolean;
}

const ENGLISH = { locale: 'en', direction: 'ltr', languages: ['en'], texts: {} };
const RETRY_MILLISECONDS = 5000;

export const LanguageContext = createContext<Language>({ ...ENGLISH, ready: false });

/** The language of the screens, and the others that the application offers. */
export function useLocale(): Pick<Language, 'locale' | 'direction' | 'languages'> {
  const { locale, direction, languages } = useContext(LanguageContext);
  return { locale, direction, languages };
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

  const { data, isFetched } = useQuery(
    {
      queryKey: ['texts', loading ? 'waiting' : [user?.locale, props.locale]],
      queryFn: () => client.api.screenTexts({ locale: user?.locale }),
      enabled: session !== undefined && !loading,
      staleTime: Infinity,
      // No screen shows this failure, so nobody would ask for another try.
      refetchInterval: ({ state }) => (state.data ? false : RETRY_MILLISECONDS),
    },
    queries,
  );

  // The language stays while the user or other texts are being read, and if that fails.
  const [shown, setShown] = useState(data);
  if (data && data !== shown) setShown(data);

  const [ready, setReady] = useState(false);
  if (!ready && (isFetched || unreachable)) setReady(true);

  const language = useMemo(() => {
    const { locale, direction, languages, texts } = shown ?? ENGLISH;
    const [base = locale] = locale.split('-');
    const own = { ...props.texts?.[base], ...props.texts?.[locale] };
    return { locale, direction, languages, texts: { ...Object(texts), ...own }, ready };
  }, [shown, props.texts, ready]);

  return <LanguageContext.Provider value={language}>{props.children}</LanguageContext.Provider>;
}
