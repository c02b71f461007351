import type { OpenBrowserSession } from '../browser-sessions/find-browser-session.ts';
import { type Proof, proof } from './proof.ts';

/** The proof that a browser session keeps, for `signIn`. It is as old and as strong as it was. */
export function reuseProof(browser: OpenBrowserSession): Proof {
  return {
    userId: browser.userId,
    credentialsVersion: browser.credentialsVersion,
    method: proof.shape.method.parse(browser.method),
    amr: browser.amr,
    mfa: browser.mfa,
    connectionId: browser.connectionId ?? undefined,
    identitySpace: browser.identitySpace ?? undefined,
    rememberMe: browser.rememberMe,
    reused: {
      browserSessionId: browser.id,
      authTime: browser.authTime.getTime(),
      signedInAt: browser.signedInAt.getTime(),
    },
  };
}
