import { notFound, redirect } from 'next/navigation';
import { VerifyError } from '../errors.ts';
import { type AccessRule, checkRule, enforce } from '../server/access-rule.ts';
import type { Auth, SignedInAuth } from '../server/auth.ts';
import { signInCuring } from '../server/responses.ts';
import { type ServerAuth, serverAuthOn } from '../server/server-auth.ts';
import { readServerOptions, type ServerAuthOptions } from '../server/settings.ts';
import { currentRequest, removeCookies } from './current-request.ts';
import { PATH_HEADER, type PathRules, runProxy } from './proxy.ts';

export type { AccessRule, Auth, PathRules, ServerAuthOptions, SignedInAuth };

export interface NextAuth extends Pick<ServerAuth, 'protect'> {
  /** Makes the function for `proxy.ts`. It keeps the cookies fresh, and serves the sign-in routes. */
  createProxy(rules?: PathRules): (request: Request) => Promise<Response>;
  /** Who is there, in a server component, a server action or a route handler. */
  auth(): Promise<Auth>;
  /** Like `auth`, but sends the signed out to sign in, and shows `not-found` if the rule is unmet. */
  requireAuth(rule?: AccessRule): Promise<SignedInAuth>;
  /** Ends the session and removes its cookies, in a server action or a route handler. */
  signOut(): Promise<void>;
}

/** The options are read at the first request, so a build needs neither them nor Postern. */
export function createNextAuth(options: ServerAuthOptions): NextAuth {
  const start = () => {
    const settings = readServerOptions(options);
    return { settings, server: serverAuthOn(settings) };
  };
  let started: ReturnType<typeof start> | undefined;
  const running = () => (started ??= start());

  return {
    createProxy(rules = {}) {
      for (const rule of Object.values(rules)) checkRule(rule ?? {});
      return (request) => runProxy(running().settings, running().server, rules, request);
    },

    async auth() {
      const request = await currentRequest();
      return running().server.authenticate(request);
    },

    async requireAuth(rule) {
      const request = await currentRequest();
      const { settings, server } = running();
      const auth = await server.authenticate(request);

      try {
        return enforce(auth, rule);
      } catch (error) {
        if (!(error instanceof VerifyError) || error.code === 'UNAVAILABLE') throw error;

        const signIn = signInCuring(settings, error, request.headers.get(PATH_HEADER) ?? '/');
        return signIn ? redirect(signIn) : notFound();
      }
    },

    protect(rule, handler) {
      checkRule(rule);
      return (request, ...rest) => running().server.protect(rule, handler)(request, ...rest);
    },

    async signOut() {
      const request = await currentRequest();
      await removeCookies(await running().server.signOut(request));
    },
  };
}
