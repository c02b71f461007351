import { withCookies } from '../cookies/relay-cookies.ts';
import { VerifyError } from '../errors.ts';
import { type AccessRule, checkRule, enforce } from './access-rule.ts';
import type { Auth, SignedInAuth } from './auth.ts';
import { createAuthenticate } from './authenticate.ts';
import { refuse } from './responses.ts';
import { handleRoute } from './routes/handle-route.ts';
import { signOut } from './routes/sign-out.ts';
import { readServerOptions, type ServerAuthOptions, type ServerSettings } from './settings.ts';

export interface ServerAuth {
  /** Reads the session from a bearer token or the cookies, and renews it if that is due. */
  authenticate(request: Request): Promise<Auth>;
  /** Returns the response with the session's cookies, marked so that no shared cache keeps it. */
  finish(auth: Auth, response: Response): Response;
  /** Returns the response that turns the request away, or null if `auth` meets the rule. */
  refusal(request: Request, auth: Auth, rule?: AccessRule): Response | null;
  /** Wraps a handler in all three. A `VerifyError` that the handler throws becomes a refusal too. */
  protect<Incoming extends Request, Rest extends unknown[]>(
    rule: AccessRule,
    handler: (request: Incoming, auth: SignedInAuth, ...rest: Rest) => Response | Promise<Response>,
  ): (request: Incoming, ...rest: Rest) => Promise<Response>;
  /** Answers the routes under `basePath`, and gives null for any other request. */
  handle(request: Request): Promise<Response | null>;
  /** Ends the session in the cookies, and returns the Set-Cookie lines that remove them. */
  signOut(request: Request): Promise<string[]>;
  /** Stops following the revocation feed. */
  close(): void;
}

export function serverAuthOn(settings: ServerSettings): ServerAuth {
  const authenticate = createAuthenticate(settings);

  // Only an answer to someone who is known to be signed out may be shared.
  const finish: ServerAuth['finish'] = (auth, response) =>
    auth.session === null ? response : withCookies(response, auth.setCookies);

  function refusalFor(request: Request, auth: Auth, error: unknown): Response {
    if (error instanceof VerifyError) return finish(auth, refuse(settings, request, error));
    throw error;
  }

  return {
    authenticate,
    finish,

    refusal(request, auth, rule) {
      try {
        enforce(auth, rule);
        return null;
      } catch (error) {
        return refusalFor(request, auth, error);
      }
    },

    protect(rule, handler) {
      checkRule(rule);
      return async (request, ...rest) => {
        const auth = await authenticate(request);
        try {
          return finish(auth, await handler(request, enforce(auth, rule), ...rest));
        } catch (error) {
          return refusalFor(request, auth, error);
        }
      };
    },

    handle: (request) => handleRoute(settings, request),
    signOut: (request) => signOut(settings, request),
    close: () => settings.verifier.close(),
  };
}

/** Makes the helpers for a server that speaks the standard Request and Response. Make them once. */
export function createServerAuth(options: ServerAuthOptions): ServerAuth {
  return serverAuthOn(readServerOptions(options));
}
