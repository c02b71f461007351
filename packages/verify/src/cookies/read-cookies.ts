// All that this package knows of Postern's cookies. Postern writes them, and this package relays them.
import { decodeJwt } from 'jose';

type Kind = 'access' | 'refresh' | 'csrf';

/** More than changes of settings can leave behind. Each may cost a signature check. */
const MAX_ACCESS_COOKIES = 16;

const OF_POSTERN = /^postern_(access|refresh|csrf|trust)/;

export function parseCookies(header: string | null | undefined): [name: string, value: string][] {
  return (header ?? '').split(';').flatMap((pair) => {
    const at = pair.indexOf('=');
    return at < 0 ? [] : [[pair.slice(0, at).trim(), pair.slice(at + 1).trim()]];
  });
}

const joinCookies = (cookies: [string, string][]) =>
  cookies.map((cookie) => cookie.join('=')).join('; ');

/** The default application's cookies have no id in their names, even if a caller gives its id. */
function namesOf(kind: Kind, applicationId: string | undefined): string[] {
  return [`postern_${kind}`, ...(applicationId ? [`postern_${kind}_${applicationId}`] : [])];
}

/** The application's own come first. A successor of a refresh token has a dot and more in its name. */
export function cookieValues(
  header: string | null | undefined,
  kind: Kind,
  applicationId: string | undefined,
): string[] {
  const cookies = parseCookies(header);
  return namesOf(kind, applicationId)
    .reverse()
    .flatMap((wanted) => cookies.filter(([name]) => name.split('.')[0] === wanted))
    .flatMap(([, value]) => value || []);
}

/** Session ids sort by the time of sign-in. Null for what is no token of the application. */
function ageOf(token: string, applicationId: string | undefined): string | null {
  try {
    const { sid, iat, client_id } = decodeJwt(token);
    return applicationId && client_id !== applicationId ? null : `${sid} ${iat}`;
  } catch {
    return null;
  }
}

/** Returns the access tokens in the cookies, newest first. None of them has been verified. */
export function accessCookies(
  header: string | null | undefined,
  applicationId: string | undefined,
): string[] {
  return cookieValues(header, 'access', applicationId)
    .slice(0, MAX_ACCESS_COOKIES)
    .flatMap((token) => {
      const age = ageOf(token, applicationId);
      return age === null ? [] : { token, age };
    })
    .sort((left, right) => (left.age < right.age ? 1 : -1))
    .map(({ token }) => token);
}

/** Returns a Cookie header without the app's own cookies, which are none of Postern's business. */
export function cookiesForPostern(header: string | null): string {
  return joinCookies(parseCookies(header).filter(([name]) => OF_POSTERN.test(name)));
}

/** Returns a Cookie header in which `token` is the application's only access token. */
export function withAccessCookie(
  header: string | null,
  token: string,
  applicationId: string | undefined,
): string {
  const name = namesOf('access', applicationId).at(-1) ?? '';
  const replaced = accessCookies(header, applicationId);
  const kept = parseCookies(header).filter(([, value]) => !replaced.includes(value));
  return joinCookies([...kept, [name, token]]);
}
