import { isIP } from 'node:net';
import { errorTexts } from '../errors/error-texts.ts';
import type { Phrase } from '../languages/phrase.ts';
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
export function findUrlProblem(text: string, allowedHosts: readonly string[]): Phrase | undefined {
  if (text.length > maxUrlLength) return errorTexts.urlTooLong({ max: maxUrlLength });

  const url = URL.parse(text);
  if (!url || !['https:', 'http:'].includes(url.protocol)) return errorTexts.urlInvalid();
  if (url.username || url.password) return errorTexts.urlHasPassword();

  if (isAllowedPrivateHost(url, allowedHosts)) return undefined;

  if (url.protocol !== 'https:') return errorTexts.urlNotHttps();

  // A socket does no DNS lookup for an IP literal, so `lookupPublic` would never check it.
  const literal = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(literal) && !isPublicAddress(literal)) return errorTexts.urlNotPublic();

  return undefined;
}
