import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [Address, number];

/** Reads an address as proxies write it: with or without a port, brackets or an IPv4 mapping. */
function parseAddress(text: string): Address | null {
  const bare = text
    .trim()
    .replace(/^\[(.+)\](:\d+)?$/, '$1')
    .replace(/^([\d.]+):\d+$/, '$1');
  const valid = ipaddr.IPv4.isValidFourPartDecimal(bare) || ipaddr.IPv6.isValid(bare);
  return valid ? ipaddr.process(bare) : null;
}

/** Reads `10.0.0.0/8`, or a single address. */
export function parseRange(text: string): AddressRange | null {
  if (ipaddr.isValidCIDR(text)) return ipaddr.parseCIDR(text);

  const address = parseAddress(text);
  return address && [address, address.kind() === 'ipv4' ? 32 : 128];
}

export function isInRanges(ip: string, ranges: readonly AddressRange[]): boolean {
  if (ranges.length === 0) return false;

  const address = parseAddress(ip);
  return ranges.some((range) => address?.kind() === range[0].kind() && address.match(range));
}

/**
 * Returns the remote IP address of a request. It starts at the socket's peer, and walks
 * `X-Forwarded-For` from the right for as long as each hop is a trusted proxy.
 */
export function findRemoteIp(
  peer: string,
  forwardedFor: string | undefined,
  trustedProxies: readonly AddressRange[],
): string {
  let remote = peer.replace(/^::ffff:(?=\d+\.)/, '');
  const hops = forwardedFor?.split(',') ?? [];

  while (hops.length > 0 && isInRanges(remote, trustedProxies)) {
    const hop = parseAddress(hops.pop() ?? '');
    if (hop === null) break;
    remote = hop.toString();
  }
  return remote;
}

/**
 * Returns the key under which rate limits count an IP address. For IPv6 that is the /64 network,
 * because a single customer usually controls a whole one.
 */
export function networkOf(ip: string): string {
  if (!ipaddr.IPv6.isValid(ip)) return ip;
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${ip.replace(/%.*/, '')}/64`).toString()}/64`;
}
