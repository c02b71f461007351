import { useEffect, useRef } from 'react';
import { usePostern } from './context.ts';

/** The form tells the person to allow cookies, which does not help if Postern is on another site. */
function useCookieHint(): void {
  const client = usePostern();

  useEffect(() => {
    const { hostname } = new URL(client.url);

    return client.subscribe(() => {
      if (client.sessionEnd?.cause !== 'cookies_blocked' || hostname === location.hostname) return;
      console.warn(
        `The browser did not keep Postern's cookies. It does only if ${location.hostname} and ${hostname} are on one site. If they are not, pass mode="bearer" to <PosternProvider>.`,
      );
    });
  }, [client]);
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
