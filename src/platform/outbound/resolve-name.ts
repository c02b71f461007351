import type { LookupAddress } from 'node:dns';
import { Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';

async function findAddresses(resolver: Resolver, hostname: string): Promise<LookupAddress[]> {
  if (/(^|\.)localhost\.?$/.test(hostname)) return [{ address: '127.0.0.1', family: 4 }];

  const four = resolver.resolve4(hostname);
  const answers = await Promise.allSettled([four, resolver.resolve6(hostname)]);
  const found = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));

  // If neither lookup found an address, awaiting the IPv4 lookup rethrows its error.
  const addresses = found.length > 0 ? found : await four;
  return addresses.map((address) => ({ address, family: isIP(address) }));
}

/**
 * Returns a lookup function that queries DNS directly for every address of a host. The system's
 * lookup runs on a small thread pool, so lookups that hang would block password hashing and new
 * database connections.
 */
export function resolveName(dnsServers: readonly string[]): LookupFunction {
  return (hostname, _, callback) => {
    const resolver = new Resolver({ timeout: 2000, tries: 2 });
    if (dnsServers.length > 0) resolver.setServers(dnsServers);

    findAddresses(resolver, hostname).then(
      (addresses) => callback(null, addresses),
      (error) => callback(error, []),
    );
  };
}
