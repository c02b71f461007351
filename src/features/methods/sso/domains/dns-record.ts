import { NODATA, NOTFOUND, Resolver } from 'node:dns/promises';
import { domainToASCII } from 'node:url';
import type { Call } from '../../../../core/call/call.ts';
import { unavailable } from '../../../../platform/errors/errors.ts';

export const MAX_RECORD_NAME_LENGTH = 253;

export function recordNameOf(domain: string): string {
  return `_postern-challenge.${domainToASCII(domain)}`;
}

/** Returns the TXT values at a domain's record name. A new resolver each time avoids any cache. */
export async function readRecords({ config }: Call, domain: string): Promise<string[]> {
  const resolver = new Resolver({ timeout: 3000, tries: 2 });
  if (config.dnsServers.length > 0) resolver.setServers(config.dnsServers);

  try {
    const records = await resolver.resolveTxt(recordNameOf(domain));

    // Some DNS consoles keep the quotes that people paste.
    return records.map((chunks) => chunks.join('').replace(/^[\s"]+|[\s"]+$/g, ''));
  } catch (error) {
    if ([NOTFOUND, NODATA].includes(Object(error).code)) return [];
    throw unavailable("The domain's DNS gave no answer.", error, 30);
  }
}
