import { useEffect, useRef } from 'react';
import { useConnection } from './context.ts';

/** A browser drops the cookies of another site without a word, so a sign-in is checked. */
function useCookieHint(): void {
  const { client, options } = useConnection();

  useEffect(() => {
    const { hostname } = new URL(client.url);
    if (options.get().mode === 'bearer' || hostname === location.hostname) return;

    async function checkCookies() {
      if (await client.api.csrfToken()) return;
      console.warn(
        `The browser did not keep Postern's cookies. It does only if ${location.hostname} and ${hostname} are on one site. If they are not, pass mode="bearer" to <PosternProvider>.`,
      );
    }

    let before = client.session;
    return client.subscribe((session) => {
      if (session && before === null) checkCookies().catch(() => {});
      before = session;
    });
  }, [client, options]);
}

/** Names, in the console, the mistakes in a set-up that no error would reveal. */
export function SetUpHints() {
  const probe = useRef<HTMLSpanElement>(null);
  useCookieHint();

  useEffect(() => {
    if (!probe.current || getComputedStyle(probe.current).getPropertyValue('--pn-radius')) return;
    console.warn("Postern's components have no styles. Import '@postern/react/styles.css'.");
  }, []);

  return <span ref={probe} hidden />;
}
