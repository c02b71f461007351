import { useEffect } from 'react';
import { useSessionLoading } from '../data/use-session.ts';
import { Problem } from '../ui/feedback/problem.tsx';
import { usePostern } from './context.ts';

/** Until the session is known, `<SignedIn>` and `<SignedOut>` draw nothing. This says why. */
export function Unreachable() {
  const { url } = usePostern();
  const { error, reload } = useSessionLoading();

  useEffect(() => {
    if (!error) return;
    console.error(
      `Postern did not answer at ${url}. Check that it is running, and that ${location.origin} is in POSTERN_ORIGINS or in the application's origins.`,
      error,
    );
  }, [error, url]);

  if (!error) return null;
  return (
    <div className="pn-banner">
      <Problem error={error} retry={reload} />
    </div>
  );
}
