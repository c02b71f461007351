import { PosternError } from './errors.ts';
import type { Operations } from './generated/operations.ts';

interface PasskeySignInOptions {
  rememberMe?: boolean | (() => boolean);
  autofill?: boolean;
}

const loadLibrary = () => import('@simplewebauthn/browser');

export function supportsPasskeys(): boolean {
  return typeof PublicKeyCredential === 'function';
}

/**
 * Converts a WebAuthn error. Browsers report a dismissed prompt, a timeout and a missing passkey in
 * the same way, so all three become CANCELLED.
 */
function explain(cause: unknown): PosternError {
  const { name, message } = Object(cause);

  if (name === 'NotAllowedError' || name === 'AbortError') {
    return new PosternError('CANCELLED', 'No passkey was given.', { reason: name }, cause);
  }
  if (name === 'InvalidStateError') {
    const text = 'This device already has a passkey for the account.';
    return new PosternError('CONFLICT', text, { reason: name }, cause);
  }
  return new PosternError('PASSKEY_FAILED', message, { reason: name }, cause);
}

/**
 * Creates the passkey methods. Each runs a whole WebAuthn ceremony: it fetches the options from
 * Postern, shows the browser's prompt, and submits the result.
 */
export function createPasskeys(api: Operations) {
  async function prove(start: Promise<{ options: unknown }>, useBrowserAutofill = false) {
    const [{ options }, { startAuthentication }] = await Promise.all([start, loadLibrary()]);

    return startAuthentication({ optionsJSON: Object(options), useBrowserAutofill }).catch(
      (cause: unknown) => Promise.reject(explain(cause)),
    );
  }

  return {
    /** Adds a passkey. With the ticket of `MfaEnrollmentRequired`, it finishes that sign-in too. */
    async registerPasskey({ label, mfaToken }: { label?: string; mfaToken?: string } = {}) {
      const [{ options }, { startRegistration }] = await Promise.all([
        api.startPasskeyRegistration({ mfaToken }),
        loadLibrary(),
      ]);

      const passkey = await startRegistration({ optionsJSON: Object(options) }).catch(
        async (cause: unknown) => {
          const error = explain(cause);
          await api.cancelPasskeyRegistration({ mfaToken, reason: error.reason }).catch(() => {});
          throw error;
        },
      );
      return api.finishPasskeyRegistration({ passkey, label, mfaToken });
    },

    /**
     * Signs in with a passkey. With `autofill`, it waits until the user picks one in an input whose
     * `autocomplete` ends in `webauthn`. The user may change their mind meanwhile, so `rememberMe`
     * can be a function, which is asked once they have picked.
     */
    async signInWithPasskey({ rememberMe, autofill }: PasskeySignInOptions = {}) {
      const passkey = await prove(api.startPasskeySignIn(), autofill);
      return api.signInWithPasskey({
        passkey,
        rememberMe: typeof rememberMe === 'function' ? rememberMe() : rememberMe,
      });
    },

    /** Answers `MfaRequired`. It takes the other inputs of `verifyMfa` too. */
    async verifyMfaWithPasskey(
      input: Omit<Parameters<Operations['verifyMfa']>[0], 'passkey' | 'code' | 'factorId'>,
    ) {
      const passkey = await prove(api.startMfaPasskey({ mfaToken: input.mfaToken }));
      return api.verifyMfa({ ...input, passkey });
    },

    async stepUpWithPasskey() {
      return api.stepUp({ passkey: await prove(api.startStepUpPasskey()) });
    },

    /** Cancels a pending prompt or autofill, whose promise then rejects with CANCELLED. */
    async cancelPasskeyPrompt(): Promise<void> {
      (await loadLibrary()).WebAuthnAbortService.cancelCeremony();
    },
  };
}
