import { useEffect, useRef, useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import type { SignInFlow } from './use-sign-in.ts';

/** A challenge works for five minutes, so the offer is renewed before then. */
const RENEW_MILLISECONDS = 4 * 60_000;

/**
 * While `enabled`, lets the browser offer passkeys in the field whose `autocomplete` ends in
 * `webauthn`. Gives the error if a passkey that the person picked was refused.
 */
export function usePasskeyAutofill(flow: SignInFlow, enabled = true): unknown {
  const client = usePostern();
  const latest = useRef(flow);
  latest.current = flow;
  const [error, setError] = useState<unknown>();

  useEffect(() => {
    if (!enabled) return;
    let isDrawn = true;

    async function offer(): Promise<void> {
      const isAvailable = await window.PublicKeyCredential?.isConditionalMediationAvailable?.();
      if (!isAvailable || !isDrawn) return;

      // The client asks for `rememberMe` at the pick, which is when the sign-in really begins.
      const signingIn = client.signInWithPasskey({
        autofill: true,
        rememberMe() {
          setError(undefined);
          latest.current.advance(() => signingIn).catch(setError);
          return latest.current.rememberMe;
        },
      });
      await signingIn;
    }

    // Nobody asked for the offer, so its own failure is not shown. The button still works.
    const renew = () => void offer().catch(() => {});
    const timer = setInterval(renew, RENEW_MILLISECONDS);
    renew();

    return () => {
      isDrawn = false;
      clearInterval(timer);
      client.cancelPasskeyPrompt().catch(() => {});
    };
  }, [client, enabled]);

  return enabled ? error : undefined;
}
