import { getDomain } from 'tldts';
import type { Call } from '../../../core/call/call.ts';
import { isAllowedPrivateHost } from '../../../platform/outbound/check-url.ts';
import { findUrlSyntaxProblem } from '../clients/client-input.ts';

/**
 * Returns whether Postern may fetch a URL that anyone can name. Beside the guard of the outbound
 * client, it must be https on the usual port, so that nobody can have a host's ports tried.
 */
export function mayFetchForStranger({ config, outbound }: Call, text: string): boolean {
  if (findUrlSyntaxProblem(text) || outbound.findUrlProblem(text)) return false;

  const url = new URL(text);
  const named = config.allowedPrivateHosts.filter((one) => !config.production || /:\d+$/.test(one));
  return url.protocol === 'https:' && (url.port === '' || isAllowedPrivateHost(url, named));
}

/** Counts a fetch against the URL's site, whose subdomains share one budget. */
export function limitBySite({ rateLimits }: Call, url: string): Promise<void> {
  const hostname = new URL(url).hostname.replace(/\.+$/, '');
  const site = getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
  return rateLimits.spend('fetchPerSite', site);
}
