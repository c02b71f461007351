import { base64url } from 'jose';
import { parseCookies } from '../../cookies/read-cookies.ts';
import { callPostern, unavailable } from '../call-postern.ts';
import { noticePage } from '../notice-page.ts';
import { redirect, safeReturnPath, signInPathFor, wantsPage } from '../responses.ts';
import type { ServerSettings } from '../settings.ts';

/** As long as `/login` keeps leading on to the app, through a mailed link too. */
const FLOW_SECONDS = 3600;
/** Each tab has a cookie of its own. The oldest go, so that they cannot fill the request's headers. */
const MAX_FLOWS = 4;
/** A browser drops a cookie of over 4096 bytes, and Node refuses headers of over 16 kB in all. */
const MAX_FLOW_LENGTH = 2000;
const PASSED_ON = ['screen', 'prompt', 'loginHint', 'locale'];

const EXCHANGE = `mutation ExchangeSignInCode($input: ExchangeSignInCodeInput!) {
  exchangeSignInCode(input: $input) { __typename }
}`;

const randomText = (bytes: number) =>
  base64url.encode(crypto.getRandomValues(new Uint8Array(bytes)));

/** The cookies that hold the PKCE verifier and the return path of each sign-in under way. */
function flowCookies(settings: ServerSettings, request: Request) {
  const isHttps = settings.originOf(request).startsWith('https:');
  // Browsers let no other host set a cookie with this prefix, so a sibling cannot plant its own.
  const prefix = `${isHttps ? '__Host-' : ''}postern_sign_in_`;
  const attributes = `Path=/; HttpOnly; SameSite=Lax${isHttps ? '; Secure' : ''}`;

  const held = parseCookies(request.headers.get('cookie'))
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, value]) => ({
      state: name.slice(prefix.length),
      flow: new URLSearchParams(value),
    }));

  return {
    held,
    keep: (state: string, flow: URLSearchParams) =>
      `${prefix}${state}=${flow}; Max-Age=${FLOW_SECONDS}; ${attributes}`,
    remove: ({ state }: { state: string }) => `${prefix}${state}=; Max-Age=0; ${attributes}`,
  };
}

/** Sends the browser to Postern's `/login`. */
export async function startSignIn(settings: ServerSettings, request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const returnTo = safeReturnPath(query.get('returnTo'));

  // A router's fetch cannot follow a redirect to Postern. It loads the page whole when it gets HTML.
  if (!wantsPage(request)) {
    const href = `${settings.basePath}/sign-in?${query}`;
    return noticePage(settings, request, { kind: 'signInNeeded', message: 'Sign in first.', href });
  }

  const [state, codeVerifier] = [randomText(12), randomText(32)];
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(codeVerifier));

  const login = new URLSearchParams([...query].filter(([name]) => PASSED_ON.includes(name)));
  if (settings.applicationId) login.set('applicationId', settings.applicationId);
  login.set('redirectUrl', `${settings.originOf(request)}${settings.basePath}/callback`);
  login.set('codeChallenge', base64url.encode(new Uint8Array(hash)));
  login.set('state', state);

  const flow = new URLSearchParams({ codeVerifier, returnTo });
  if (String(flow).length > MAX_FLOW_LENGTH) flow.delete('returnTo');

  const { held, keep, remove } = flowCookies(settings, request);
  const setCookies = [...held.slice(0, 1 - MAX_FLOWS).map(remove), keep(state, flow)];
  return redirect(`${settings.pagesUrl}/login?${login}`, setCookies);
}

/** Turns the code that `/login` sent back into the session's cookies. */
export async function finishSignIn(settings: ServerSettings, request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const [code, state] = [query.get('code'), query.get('state')];

  const { held, remove } = flowCookies(settings, request);
  const own = held.find((one) => one.state === state);
  const returnTo = safeReturnPath(own?.flow.get('returnTo'));
  const href = signInPathFor(settings, returnTo);
  const failed = (message = 'The sign-in did not finish.') =>
    noticePage(settings, request, { kind: 'signInFailed', message, href });

  // A magic link that is opened in another browser comes back with no state, and needs no verifier.
  if (!code || (state !== null && !own)) return failed();

  const { data, refusal, setCookies } = await callPostern<{
    exchangeSignInCode: { __typename: string };
  }>(settings, request, {
    query: EXCHANGE,
    variables: { input: { code, codeVerifier: own?.flow.get('codeVerifier') } },
  });
  if (refusal?.code === 'UNAVAILABLE') throw unavailable(settings, 'A sign-in failed', refusal);
  if (data?.exchangeSignInCode.__typename !== 'SignedIn') return failed(refusal?.message);

  const spent = own ? [remove(own)] : [];
  return redirect(settings.originOf(request) + returnTo, [...setCookies, ...spent]);
}
