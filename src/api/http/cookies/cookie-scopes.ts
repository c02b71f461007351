import { getDomain } from 'tldts';
import type { Config } from '../../../platform/config/read-config.ts';
import type { CookieKind } from '../cookie-values.ts';

/** Cookies of one name replace each other only if they have the same scope. */
export interface CookieScope {
  /** Undefined for a cookie that only its own host gets. */
  domain: string | undefined;
  path: string;
}

function usualPath({ baseUrl }: Config, kind: CookieKind): string {
  return kind === 'access' || kind === 'csrf' ? '/' : new URL(baseUrl).pathname;
}

export function currentScope(config: Config, kind: CookieKind): CookieScope {
  const path = (kind === 'refresh' && config.cookiePath) || usualPath(config, kind);
  return { domain: config.cookieDomain, path };
}

/** For `id.eu.example.com`, returns that host, `eu.example.com` and `example.com`. */
function domainsAbove(host: string): string[] {
  const site = getDomain(host, { allowPrivateDomains: true });
  if (site === null) return [];

  return host
    .split('.')
    .map((_, index, labels) => labels.slice(index).join('.'))
    .filter((domain) => domain.length >= site.length);
}

/** For `/id/auth`, returns `/`, `/id` and `/id/auth`. */
function pathsAbove(path: string): string[] {
  const paths = path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return [...new Set(paths.map((one) => one || '/'))];
}

/** Returns the scopes that earlier settings may have given to a cookie that still arrives. */
export function formerScopes(config: Config, kind: CookieKind): CookieScope[] {
  const current = currentScope(config, kind);
  const currentDomain = current.domain?.replace(/^\./, '').toLowerCase();

  return [undefined, ...domainsAbove(new URL(config.publicUrl).hostname)]
    .flatMap((domain) => pathsAbove(usualPath(config, kind)).map((path) => ({ domain, path })))
    .filter(({ domain, path }) => domain !== currentDomain || path !== current.path);
}
