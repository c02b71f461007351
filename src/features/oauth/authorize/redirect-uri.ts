import { redirectUrl } from '../../../core/applications/redirect-url.ts';
import type { Client } from '../../../core/oauth/clients.ts';

const LOOPBACK_PORT = /^(http:\/\/(?:127\.0\.0\.1|\[::1\]|localhost))(?::\d+)?(?=[/?]|$)/;
const LOOPBACK_HOST = /^(127(\.\d+){3}|\[::1\]|([^.]+\.)*localhost\.?)$/;

/**
 * Whether a URI is exactly one of the client's. A native app listens on whichever port is free, so
 * any port matches for its loopback URIs (RFC 8252, section 7.3).
 */
export function hasRedirectUri({ native, redirectUrls }: Client, uri: string): boolean {
  if (!redirectUrl.safeParse(uri).success) return false;

  const comparable = (url: string) => (native ? url.replace(LOOPBACK_PORT, '$1') : url);
  return redirectUrls.some((listed) => comparable(listed) === comparable(uri));
}

export function isWebUri(uri: string): boolean {
  return ['http:', 'https:'].includes(new URL(uri).protocol);
}

export function isLoopbackUri(uri: string): boolean {
  return isWebUri(uri) && LOOPBACK_HOST.test(new URL(uri).hostname);
}

export interface Destination {
  host: string;
  /** Any program on a device can listen on a port, or register a scheme. */
  onThisDevice: boolean;
}

/** What to tell a person of a redirect URI. An international host is in Punycode, so it fakes none. */
export function destinationOf(uri: string): Destination {
  const { protocol, hostname } = new URL(uri);

  return isWebUri(uri)
    ? { host: hostname, onThisDevice: isLoopbackUri(uri) }
    : { host: protocol, onThisDevice: true };
}
