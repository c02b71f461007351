import { base64url } from 'jose';
import { parseCookies } from '../../cookies/read-cookies.ts';
import { callPostern, unavailable } from '../call-postern.ts';
import { notice, redirect, safeReturnPath, signInPathFor, wantsPage } from '../responses.ts';
import type { ServerSettings } from '../settings.ts';

/** As long as `/login` keeps leading on to the app, through a mailed link too. */
const FLOW_SECONDS = 3600;
/** Each tab has a cookie of its own. The oldest go, so that they cannot fill the request's headers. */
const MAX_FLOWS = 4;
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
    return notice(200, 'Sign in to continue.', 'Sign in', signInPathFor(settings, returnTo));
  }

  const [state, codeVerifier] = [randomText(12), randomText(32)];
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(codeVerifier));

  const login = new URLSearchParams([...query].filter(([name]) => PASSED_ON.includes(name)));
  if (settings.applicationId) login.set('applicationId', settings.applicationId);
  login.set('redirectUrl', `${settings.originOf(request)}${settings.basePath}/callback`);
  login.set('codeChallenge', base64url.encode(new Uint8Array(hash)));
  login.set('state', state);

  // Encoding can triple a path's length, and a browser drops a cookie of over 4096 bytes.
  const flow = new URLSearchParams({ codeVerifier, returnTo });
  if (String(flow).length > 2500) flow.delete('returnTo');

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
  const failed = (message = 'The sign-in did not finish.') =>
    notice(400, message, 'Sign in again', signInPathFor(settings, returnTo));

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
