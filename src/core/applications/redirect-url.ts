import { z } from 'zod';
import { badInput } from '../../platform/errors/errors.ts';

type WithRedirectUrls = { policy: { redirectUrls: string[] }; hostedPages?: string[] };

const MAX_LENGTH = 2048;
/** Room for a redirect URL and a `state` in the query of a hosted page. */
const MAX_HOSTED_LENGTH = 4 * MAX_LENGTH;
const LOOPBACK_PORT = /^(http:\/\/(?:127\.0\.0\.1|\[::1\]))(?::\d+)?(?=[/?]|$)/;
/** Schemes that run or show content in the browser itself, rather than reach an application. */
const CONTENT_SCHEMES = ['javascript:', 'data:', 'vbscript:', 'blob:', 'file:', 'about:'];

function isUsable(text: string): boolean {
  const url = URL.parse(text);
  if (!url || /[\s\p{Cc}#*\\]/u.test(text)) return false;
  return !CONTENT_SCHEMES.includes(url.protocol) && !url.username && !url.password;
}

/** What an application may list as a redirect URL: a web address or a native app's scheme. */
export const redirectUrl = z
  .string()
  .max(MAX_LENGTH, `Must be at most ${MAX_LENGTH} characters.`)
  .refine(isUsable, 'Must be an absolute URL, with no fragment, wildcard, script or password.');

/**
 * Removes the port from a loopback IP's URL. A native app listens on whichever port is free, so any
 * port must match (RFC 8252, section 7.3).
 */
function withoutLoopbackPort(url: string): string {
  return url.replace(LOOPBACK_PORT, '$1');
}

/** Returns whether the URL exactly matches a listed one, apart from the port of a loopback IP. */
export function listsRedirectUrl(application: WithRedirectUrls, url: string): boolean {
  if (!redirectUrl.safeParse(url).success) return false;

  const wanted = withoutLoopbackPort(url);
  return application.policy.redirectUrls.some((listed) => withoutLoopbackPort(listed) === wanted);
}

/** Returns whether the URL is Postern's own `/login` or `/account`, with any query. */
export function isHostedPage({ hostedPages = [] }: WithRedirectUrls, url: string): boolean {
  const [page = ''] = url.split('?');
  return hostedPages.includes(page) && url.length <= MAX_HOSTED_LENGTH && !/[\s\p{Cc}#]/u.test(url);
}

export function allowsRedirectTo(application: WithRedirectUrls, url: string): boolean {
  return listsRedirectUrl(application, url) || isHostedPage(application, url);
}

export function requireRedirectUrl(
  application: WithRedirectUrls,
  url: string,
  field = 'redirectUrl',
): string {
  if (allowsRedirectTo(application, url)) return url;
  throw badInput(field, "Must be one of the application's redirect URLs, exactly.");
}

/** Adds query parameters to an allowed URL, and keeps its own. Null or undefined is skipped. */
export function withParameters(
  url: string,
  parameters: Record<string, string | null | undefined>,
): string {
  const target = new URL(url);
  for (const [name, value] of Object.entries(parameters)) {
    if (value != null) target.searchParams.set(name, value);
  }
  return target.href;
}
