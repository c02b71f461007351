import { cookiesForPostern } from '../../cookies/read-cookies.ts';
import { checkRequestOrigin } from '../authenticate.ts';
import { changeSession, unavailable } from '../call-postern.ts';
import type { ServerSettings } from '../settings.ts';

const SIGN_OUT = 'mutation SignOut { revokeRefreshToken { ok } }';

/** Ends the session in the cookies, and returns the Set-Cookie lines that remove them. */
export async function signOut(settings: ServerSettings, request: Request): Promise<string[]> {
  // Whatever the method is, so that a link on another site cannot sign anyone out.
  checkRequestOrigin(
    settings,
    new Request(request.url, { method: 'POST', headers: request.headers }),
  );
  if (!cookiesForPostern(request.headers.get('cookie'))) return [];

  const { refusal, setCookies } = await changeSession(settings, request, { query: SIGN_OUT });
  // UNAUTHENTICATED means that the cookies show no session to end.
  if (refusal && refusal.code !== 'UNAUTHENTICATED') {
    throw unavailable(settings, 'A session cannot be ended', refusal);
  }

  // The rest of this request must not find the session alive. The feed reports its own failures.
  await settings.verifier.sync().catch(() => {});
  return setCookies;
}
