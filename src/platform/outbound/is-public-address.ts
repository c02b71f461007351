import ipaddr from 'ipaddr.js';

const globalUnicast = ipaddr.IPv6.parseCIDR('2000::/3');
const nat64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

// Azure serves each virtual machine's own configuration from this address in a public range.
const azureHostAddress = '168.63.129.16';

/** Returns whether an IP address is on the public internet. An invalid address is not. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;

  const address = ipaddr.process(text);

  if (address instanceof ipaddr.IPv4) {
    return address.range() === 'unicast' && address.toString() !== azureHostAddress;
  }

  // NAT64 lets an IPv6-only network reach IPv4 hosts, so check the embedded IPv4 address.
  if (address.match(nat64)) return isPublicAddress(address.toByteArray().slice(12).join('.'));

  return address.match(globalUnicast) && address.range() === 'unicast';
}
