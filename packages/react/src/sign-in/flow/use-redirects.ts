import { PosternError } from '@postern/client';
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useConnection } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { texts } from '../texts.ts';
import type { Advance } from './use-advance.ts';

interface Destination {
  redirectUrl: string;
  returnTo: string;
}

/**
 * Gives a function that starts something which comes back by a redirect: to `given`, or else to this
 * page. A URL that the application does not allow gets a message for its developer.
 */
export function useRedirectUrl(given: string | undefined) {
  const t = useTexts(texts);

  return async (start: (destination: Destination) => Promise<unknown>): Promise<void> => {
    const isRelative = given === undefined || !URL.canParse(given);
    const url = isRelative ? new URL(given ?? location.pathname, location.href).href : given;

    await start({ redirectUrl: url, returnTo: location.href }).catch((error: unknown) => {
      const fields = error instanceof PosternError ? error.fields : [];
      if (!fields.some(({ field }) => field === 'redirectUrl')) throw error;
      throw new ScreenError(t('redirectNotAllowed', { url }));
    });
  };
}

interface Returning {
  finishing?: boolean;
  error?: unknown;
}

const withoutError = ({ finishing }: Returning): Returning => ({ finishing });

/** A redirect URL must match exactly, so it has lost the query and the fragment of this page. */
function restoreAddress(returnTo: string | undefined): void {
  if (returnTo?.split(/[?#]/)[0] !== location.origin + location.pathname) return;
  history.replaceState(history.state, '', returnTo);
}

/** Finishes the redirect that has brought the browser to this page, if one has. */
export function useReturningRedirect(advance: Advance) {
  const { client } = useConnection();
  const [state, setState] = useState<Returning>({});
  const hasRun = useRef(false);

  useLayoutEffect(() => {
    if (hasRun.current) return;
    hasRun.current = true;

    const query = new URLSearchParams(location.search);
    if (!query.get('code') && !query.get('error')) return;

    setState({ finishing: true });
    advance(async () => {
      const finished = await client.finishRedirect();
      if (finished?.kind !== 'signIn')
        throw new PosternError('INVALID_TOKEN', 'No sign-in came back.');

      restoreAddress(finished.returnTo);
      return finished.result;
    }).then(
      () => setState({}),
      (error: unknown) => setState({ error }),
    );
  });

  // A failure is over once the person has signed in some other way.
  useEffect(() => client.subscribe((session) => session && setState(withoutError)), [client]);

  return { ...state, clear: () => setState({}) };
}
