import { getDomain } from 'tldts';
import type { Runtime } from '../../db/runtime.ts';
import type { Config } from '../../platform/config/read-config.ts';

const MAX_ORIGINS_NAMED = 5;

/** What SameSite compares: the scheme and the registrable domain, but not the port. */
function siteOf(url: string): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${getDomain(hostname, { allowPrivateDomains: true }) ?? hostname}`;
}

function crossSiteWarning({ publicUrl }: Config, origins: string[]): string | undefined {
  const others = [...new Set(origins)].filter(
    (origin) => /^https?:/.test(origin) && siteOf(origin) !== siteOf(publicUrl),
  );
  if (others.length === 0) return undefined;

  const more = others.length - MAX_ORIGINS_NAMED;
  const named =
    others.slice(0, MAX_ORIGINS_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return `Cookies will not work from ${named}: browsers send them only within the site of POSTERN_PUBLIC_URL, ${siteOf(publicUrl)}. Serve both from one site, or use bearer tokens there.`;
}

function cookieDomainWarning({ cookieDomain, publicUrl }: Config): string | undefined {
  if (cookieDomain === undefined) return undefined;

  const { hostname } = new URL(publicUrl);
  const domain = cookieDomain.replace(/^\./, '').toLowerCase();
  const isRegistrable = getDomain(domain, { allowPrivateDomains: true }) !== null;
  if (hostname === domain || (isRegistrable && hostname.endsWith(`.${domain}`))) return undefined;

  return `Cookies will not work: browsers do not let ${hostname} set them for POSTERN_COOKIE_DOMAIN, ${domain}.`;
}

function productionWarnings({ production, publicUrl, rateLimits }: Config): string[] {
  const warnings: string[] = [];
  if (!production) return warnings;

  if (publicUrl.startsWith('http:')) {
    warnings.push('POSTERN_PUBLIC_URL is not https, so cookies and passwords travel unencrypted.');
  }
  if (!rateLimits) warnings.push('POSTERN_RATE_LIMITS is off, which is not safe in production.');
  return warnings;
}

/** Settings that are allowed, but that fail quietly in a browser or weaken a real deployment. */
export async function findStartWarnings({ config, direct }: Runtime): Promise<string[]> {
  const stored = await direct.query<{ origin: string }>(
    "select jsonb_array_elements_text(policy->'origins') as origin from applications where active",
  );
  const origins = [...config.origins, ...stored.map(({ origin }) => origin)];

  return [
    crossSiteWarning(config, origins),
    cookieDomainWarning(config),
    ...productionWarnings(config),
  ].filter((warning) => warning !== undefined);
}
