import { PosternError } from '@postern/client';
import { useEffect, useEffectEvent, useState } from 'react';
import { postern } from '../postern.ts';
import { Problem } from '../ui/problem.tsx';
import { useFlow } from './flow.ts';

/** Lets the browser offer passkeys in the field whose `autocomplete` ends in `webauthn`. */
export function PasskeyAutofill() {
  const advance = useEffectEvent(useFlow().advance);
  const [error, setError] = useState<unknown>();

  useEffect(() => {
    let shown = true;

    async function offer() {
      const available = await window.PublicKeyCredential?.isConditionalMediationAvailable?.();
      if (available && shown) advance(await postern.signInWithPasskey({ autofill: true }));
    }

    // Autofill starts without a user action, so show an error only if Postern rejects a passkey
    // that the user picked.
    offer().catch((thrown: unknown) => {
      const unasked = ['CANCELLED', 'PASSKEY_FAILED', 'RATE_LIMITED', 'NETWORK_ERROR'];
      if (thrown instanceof PosternError && !unasked.includes(thrown.code)) setError(thrown);
    });

    return () => {
      shown = false;
      void postern.cancelPasskeyPrompt();
    };
  }, []);

  return <Problem error={error} />;
}
