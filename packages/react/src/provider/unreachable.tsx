import { useEffect } from 'react';
import { hasCode } from '../data/failures.ts';
import { useSessionLoading } from '../data/use-session.ts';
import { texts } from '../sign-in/texts.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Problem, ScreenError } from '../ui/feedback/problem.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { usePostern } from './context.ts';

const UNKNOWN_APPLICATION =
  'The applicationId of <PosternProvider> names no application. `postern applications list` shows their ids.';

function isUnknownApplication(error: unknown): boolean {
  return (
    hasCode(error, 'BAD_USER_INPUT') &&
    error.fields.some(({ field }) => field === 'X-Application-Id')
  );
}

/** For the developer. A browser does not tell a page whether it was CORS that stopped a request. */
function likelyCause(error: unknown, url: string): string {
  if (isUnknownApplication(error)) return UNKNOWN_APPLICATION;
  if (!hasCode(error, 'NETWORK_ERROR', 'UNAVAILABLE')) return `The request to ${url} failed.`;

  const { origin, pathname } = new URL(url);
  if (!pathname.endsWith('/graphql')) {
    return `The url of <PosternProvider> is ${url}, but Postern's endpoint ends in /graphql.`;
  }
  return origin === location.origin
    ? `Check that Postern is running, and that this site passes ${pathname} on to it.`
    : `Check that it is running at ${url}, and that ${location.origin} is in POSTERN_ORIGINS or in the application's origins.`;
}

/** A hook may refuse a session for good, so its holder needs a way to sign in as someone else. */
function Refused({ message }: { message: string }) {
  const t = useTexts(texts);
  const { signOut } = usePostern();

  return (
    <Notice tone="danger" action={<ActionButton action={signOut}>{t('signOut')}</ActionButton>}>
      {message}
    </Notice>
  );
}

/** Until the session is known, `<SignedIn>` and `<SignedOut>` draw nothing. This says why. */
export function Unreachable() {
  const { url } = usePostern();
  const { error, reload } = useSessionLoading();

  useEffect(() => {
    if (error) console.error(`Postern did not give a session. ${likelyCause(error, url)}`, error);
  }, [error, url]);

  if (!error) return null;
  const isRefused = hasCode(error, 'FORBIDDEN') && error.reason === 'HOOK_REFUSED';
  const shown = isUnknownApplication(error) ? new ScreenError(UNKNOWN_APPLICATION) : error;

  return (
    <div className="pn-banner">
      {isRefused ? <Refused message={error.message} /> : <Problem error={shown} retry={reload} />}
    </div>
  );
}
