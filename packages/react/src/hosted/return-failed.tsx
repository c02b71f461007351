import { useEffect } from 'react';
import { useSession } from '../data/use-session.ts';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { texts } from './texts.ts';

/** Says that the code from `/login` gave no session. */
export function ReturnFailed() {
  const t = useTexts(texts);
  const { client, locale, returning } = useConnection();
  const { error } = useStore(returning);
  const session = useSession();

  useEffect(() => {
    if (error && session) returning.set({ pending: false });
    else if (error) console.warn('The code from /login gave no session.', error);
  }, [error, session, returning]);

  if (!error || session) return null;

  const again = (
    <ActionButton action={() => client.redirectToSignIn({ locale: locale.get() })}>
      {t('signInAgain')}
    </ActionButton>
  );
  return (
    <div className="pn-banner">
      <Notice tone="danger" action={again}>
        {t('returnFailed')}
      </Notice>
    </div>
  );
}
