import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Range = [Address, number];

/** What `SHEAF_EGRESS` lets us reach. */
export interface Policy {
  allowsPublic: boolean;
  ranges: Range[];
  names: Set<string>;
}

/** The only IPv6 block that is handed out for the open internet (RFC 4291). */
const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');
/** Azure's host agent, which lies in a public range yet answers only from inside a machine. */
const CLOUD_HOST_AGENT = '168.63.129.16';
/** The bits before the IPv4 address in `::ffff:a.b.c.d`. */
const MAPPED_PREFIX_BITS = 96;

/** A host as it is compared: lower-case ASCII, with no brackets and no final dot. */
export function bareHost(host: string): string {
  const bare = host.replace(/^\[|\]$|\.$/g, '');
  return isIP(bare) ? bare : domainToASCII(bare);
}

function parseRange(entry: string): Range {
  const [address, bits] = ipaddr.parseCIDR(entry.includes('/') ? entry : `${entry}/${isIP(entry) === 4 ? 32 : 128}`);
  const isMapped = address instanceof ipaddr.IPv6 && address.isIPv4MappedAddress() && bits >= MAPPED_PREFIX_BITS;
  return isMapped ? [address.toIPv4Address(), bits - MAPPED_PREFIX_BITS] : [address, bits];
}

export function parsePolicy(entries: string[]): Policy {
  const policy: Policy = { allowsPublic: false, ranges: [], names: new Set() };
  for (const entry of entries) {
    if (entry === 'public') policy.allowsPublic = true;
    else if (entry.includes('/')) policy.ranges.push(parseRange(entry));
    else if (isIP(bareHost(entry))) policy.ranges.push(parseRange(bareHost(entry)));
    else policy.names.add(bareHost(entry));
  }
  return policy;
}

function isPublic(address: Address): boolean {
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast' && String(address) !== CLOUD_HOST_AGENT;
  // A gateway passes these two forms on to the IPv4 address inside them.
  if (address.match(NAT64)) return isPublic(new ipaddr.IPv4(address.toByteArray().slice(12)));
  if (address.range() === '6to4') return isPublic(new ipaddr.IPv4(address.toByteArray().slice(2, 6)));
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}

export function allowsAddress(policy: Policy, text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  const isListed = policy.ranges.some((range) => range[0].kind() === address.kind() && address.match(range));
  return isListed || (policy.allowsPublic && isPublic(address));
}

/** The addresses that a host has without any look-up: an IP literal, or a loopback name (RFC 6761). */
export function fixedAddresses(host: string): string[] | undefined {
  if (isIP(host)) return [host];
  return host === 'localhost' || host.endsWith('.localhost') ? ['127.0.0.1', '::1'] : undefined;
}
