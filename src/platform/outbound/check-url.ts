import { isIP } from 'node:net';
import { isPublicAddress } from './is-public-address.ts';

const maxUrlLength = 2048;

/**
 * Returns whether the URL's host is on the allowlist. An entry is `host`, which allows every port,
 * or `host:port`. An IPv6 address goes in brackets.
 */
export function isAllowedPrivateHost(url: URL, allowedHosts: readonly string[]): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');

  return allowedHosts
    .map((entry) => entry.toLowerCase())
    .some((entry) => entry === url.hostname || entry === `${url.hostname}:${port}`);
}

/** Returns why a URL may not be fetched, or undefined. It does not resolve the host name. */
export function findUrlProblem(text: string, allowedHosts: readonly string[]): string | undefined {
  if (text.length > maxUrlLength) return `must be at most ${maxUrlLength} characters`;

  const url = URL.parse(text);
  if (!url || !['https:', 'http:'].includes(url.protocol)) return 'must be an https:// URL';
  if (url.username || url.password) return 'must not contain a user name or password';

  if (isAllowedPrivateHost(url, allowedHosts)) return undefined;

  const hint = 'unless POSTERN_ALLOWED_PRIVATE_HOSTS names its host';
  if (url.protocol !== 'https:') return `must be an https:// URL, ${hint}`;

  // A socket does no DNS lookup for an IP literal, so `lookupPublic` would never check it.
  const literal = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(literal) && !isPublicAddress(literal)) return `must have a public address, ${hint}`;

  return undefined;
}
