import type { RequestOptions } from '../context.ts';
import type { VerifierOptions } from '../settings.ts';

export interface ResourceOptions extends Omit<VerifierOptions, 'audience'>, RequestOptions {
  /** This API's public URL, as it was given to `postern resources create`. */
  resource: string;
  /** The scopes that a new client should ask for. They are not enforced: `requireScope` does that. */
  scopes?: string[];
  /** A name that a client may show. */
  name?: string;
}

/** The document of RFC 9728. */
export interface ResourceMetadata {
  resource: string;
  authorization_servers: string[];
  bearer_methods_supported: string[];
  scopes_supported?: string[];
  resource_name?: string;
}

export interface Description {
  metadata: ResourceMetadata;
  metadataUrl: string;
  /** A bare host has two spellings, with a slash and without. */
  audience: string[];
}

const WELL_KNOWN = '/.well-known/oauth-protected-resource';
const SCOPE = /^[!#-[\]-~]+$/;

const withoutEndSlash = (path: string) => path.replace(/\/$/, '');

export function describeResource({ resource, issuer, scopes, name }: ResourceOptions): Description {
  if (!/^https?:\/\/[^\s#]+$/.test(resource) || !URL.canParse(resource)) {
    throw new TypeError('resource must be an http or https URL with no fragment.');
  }
  if (scopes && !(Array.isArray(scopes) && scopes.every((scope) => SCOPE.test(scope)))) {
    throw new TypeError('scopes must be a list of scopes, each with no space or quote.');
  }

  const { origin, pathname, search, href } = new URL(resource);
  return {
    metadata: {
      resource,
      authorization_servers: [String(issuer).replace(/\/+$/, '')],
      bearer_methods_supported: ['header'],
      ...(scopes?.length ? { scopes_supported: scopes } : {}),
      ...(name ? { resource_name: name } : {}),
    },
    // The well-known part goes between the host and the path.
    metadataUrl: origin + WELL_KNOWN + (pathname === '/' ? '' : pathname) + search,
    audience: href === `${origin}/` ? [origin, href] : [href],
  };
}

/** Returns the answer to a request for the metadata, and undefined for any other request. */
export function answerMetadata(
  { metadata, metadataUrl }: Description,
  method: string,
  path: string,
): Response | undefined {
  if (withoutEndSlash(path) !== withoutEndSlash(new URL(metadataUrl).pathname)) return undefined;

  // The document is public, and clients that run in a browser read it too.
  const allow = 'GET, HEAD, OPTIONS';
  const headers = { 'access-control-allow-origin': '*', allow };

  if (method === 'OPTIONS') {
    const preflight = { 'access-control-allow-headers': '*', 'access-control-max-age': '600' };
    return new Response(null, { status: 204, headers: { ...headers, ...preflight } });
  }
  if (method !== 'GET' && method !== 'HEAD') return new Response(null, { status: 405, headers });

  return new Response(method === 'GET' ? JSON.stringify(metadata) : null, {
    headers: { ...headers, 'content-type': 'application/json', 'cache-control': 'max-age=300' },
  });
}
