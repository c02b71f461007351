import type { SignInPageOptions } from '@postern/client';
import { useEffect, useRef, useState } from 'react';
import { useClientSession } from '../data/use-session.ts';
import { useConnection } from '../provider/context.ts';
import { useStore } from '../provider/store.ts';
import { Problem } from '../ui/feedback/problem.tsx';
import { Root } from '../ui/layout/root.tsx';

export type RedirectToSignInProps = SignInPageOptions;

/** Sends someone who is signed out to Postern's `/login`. They come back to this page. */
export function RedirectToSignIn(props: RedirectToSignInProps) {
  const { client, locale, returning } = useConnection();
  const session = useClientSession();
  // After a failed return the provider says so, and the person decides when to try again.
  const hasFailed = useStore(returning).error !== undefined;
  const [error, setError] = useState<unknown>();
  const hasLeft = useRef(false);

  useEffect(() => {
    if (session !== null || hasFailed || hasLeft.current) return;
    hasLeft.current = true;

    const returnTo = location.pathname + location.search + location.hash;
    client
      .redirectToSignIn({ returnTo, locale: locale.get(), replace: true, ...props })
      .catch(setError);
  });

  return error ? (
    <Root>
      <Problem error={error} />
    </Root>
  ) : null;
}
