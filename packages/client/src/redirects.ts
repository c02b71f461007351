import { randomText, toBase64url } from './base64url.ts';
import { type ClientErrorCode, PosternError } from './errors.ts';
import { createFlowStore, type Flow } from './flow-store.ts';
import { errorCodes, type Operations } from './generated/operations.ts';
import {
  type AccountPageOptions,
  accountUrl,
  hostedPageUrl,
  type SignInPageOptions,
} from './hosted-pages.ts';
import type { SessionKeeper } from './keep-session.ts';
import { inBrowser, type Settings } from './settings.ts';

type Result<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;
type Start<Name extends keyof Operations> = Omit<
  NonNullable<Parameters<Operations[Name]>[0]>,
  'codeChallenge' | 'state'
> & {
  /** Any text, such as the page to return to. It stays on this device. */
  returnTo?: string;
};

export type FinishedRedirect = { returnTo: string | undefined } & (
  | { kind: 'signIn'; result: Result<'exchangeSignInCode'> }
  | { kind: 'link'; identity: Result<'linkIdentity'>['identity'] }
);

const PARAMETERS = ['code', 'linkCode', 'state', 'error', 'reason'];

/** Creates the methods for redirect flows. They handle PKCE and the `state` parameter. */
export function createRedirects(settings: Settings, api: Operations, keeper: SessionKeeper) {
  const flows = createFlowStore(settings);
  let finishing: Promise<FinishedRedirect | null> | undefined;

  async function start(
    returnTo: string | undefined,
    begin: (pkce: { codeChallenge: string; state: string }) => Promise<{ url: string }>,
    { forEveryTab = false, replace = false } = {},
  ): Promise<string> {
    const flow: Flow = { state: randomText(), codeVerifier: randomText(), returnTo };
    const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(flow.codeVerifier));
    const codeChallenge = toBase64url(new Uint8Array(hash));

    const { url } = await begin({ codeChallenge, state: flow.state });
    await flows.keep(flow, forEveryTab);
    if (inBrowser()) location[replace ? 'replace' : 'assign'](url);
    return url;
  }

  async function finish(url: URL): Promise<FinishedRedirect | null> {
    const [code, linkCode, state, error, reason] = PARAMETERS.map(
      (name) => url.searchParams.get(name) ?? undefined,
    );
    if (!code && !linkCode && !error) return null;

    if (inBrowser() && url.href === location.href) {
      for (const name of PARAMETERS) url.searchParams.delete(name);
      history.replaceState(history.state, '', url);
    }

    // A magic link comes back with no state, perhaps on another device.
    const { codeVerifier, returnTo }: Partial<Flow> = state ? await flows.take(state) : {};

    if (code) {
      const result = await api.exchangeSignInCode({ code, codeVerifier });
      return { kind: 'signIn', result, returnTo };
    }
    if (linkCode && codeVerifier) {
      const { identity } = await api.linkIdentity({ linkCode, codeVerifier });
      return { kind: 'link', identity, returnTo };
    }
    throw new PosternError(codeOf(error), 'The sign-in did not finish.', { reason });
  }

  return {
    /** Redirects the browser to Postern's `/login`. Outside a browser, open the returned URL. */
    redirectToSignIn: ({ returnTo, replace, ...query }: SignInPageOptions = {}) =>
      start(
        returnTo,
        async (pkce) => {
          // Unless it knows of a sign-out, `/login` would sign the person straight back in.
          const mustAsk = await keeper.signOutIsUnconfirmed();
          const prompt = query.prompt ?? (mustAsk ? 'select_account' : undefined);
          return { url: hostedPageUrl(settings, 'login', { ...query, prompt, ...pkce }) };
        },
        { forEveryTab: true, replace },
      ),

    /** The URL of Postern's `/account` for this application. */
    accountUrl: (options?: AccountPageOptions) => accountUrl(settings, options),

    /** Redirects the browser to an OAuth provider. Outside a browser, open the returned URL. */
    signInWithOAuth: ({ returnTo, ...input }: Start<'startOAuthSignIn'>) =>
      start(returnTo, (pkce) => api.startOAuthSignIn({ ...input, ...pkce })),

    /** Like `signInWithOAuth`, but for an organization's SSO connection. */
    signInWithSso: ({ returnTo, ...input }: Start<'startSsoSignIn'>) =>
      start(returnTo, (pkce) => api.startSsoSignIn({ ...input, ...pkce })),

    /** Like `signInWithOAuth`, but links the provider's account to the signed-in user. */
    linkOAuth: ({ returnTo, ...input }: Start<'startIdentityLink'>) =>
      start(returnTo, (pkce) => api.startIdentityLink({ ...input, ...pkce })),

    /**
     * Call this on the page that a redirect returns to. Resolves to null if the URL contains
     * neither a code nor an error.
     */
    finishRedirect(url: string | URL = location.href): Promise<FinishedRedirect | null> {
      // Concurrent calls share one result, because React runs an effect twice in development and a
      // code works only once.
      finishing ??= finish(new URL(url)).finally(() => {
        finishing = undefined;
      });
      return finishing;
    },
  };
}

function codeOf(error: string | undefined): ClientErrorCode {
  return errorCodes.find((code) => code === error) ?? 'INVALID_TOKEN';
}
