import dns from 'node:dns/promises';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { systemCodeOf } from '@sheaf/contract';

export type Resolve = (hostname: string) => Promise<string[]>;

/** Where names come from, in the order in which they are asked. */
interface NameSources {
  hostsFile(): Promise<string>;
  dns: { resolve4: Resolve; resolve6: Resolve };
  system: Resolve;
}

/** Spares a page's many connections their own look-ups, and is shorter than most records' lifetimes. */
const CACHE_MS = 30_000;
/** Two tries of this length outlast a lost packet and still leave most of a default timeout. */
const QUERY_MS = 2500;
/** Answers that come at once, so that asking the system as well will not block it for long. */
const QUICK_REFUSALS = new Set(['ENOTFOUND', 'ENODATA', 'EBADNAME', 'ECONNREFUSED', 'EREFUSED']);

const machineSources = (): NameSources => ({
  hostsFile: () => readFile('/etc/hosts', 'utf8').catch(() => ''),
  dns: new dns.Resolver({ timeout: QUERY_MS, tries: 2 }),
  system: async (hostname) => (await dns.lookup(hostname, { all: true })).map(({ address }) => address),
});

function listedAddresses(hostsFile: string, hostname: string): string[] {
  return hostsFile.split('\n').flatMap((line) => {
    const [address = '', ...names] = line.replace(/#.*/, '').trim().toLowerCase().split(/\s+/);
    return isIP(address) && names.includes(hostname) ? [address] : [];
  });
}

/**
 * The system's resolver holds one of libuv's few threads while it waits, so two dead name servers would stall every
 * job. DNS is therefore asked on the event loop, and the system only for what DNS lacks (search domains, mDNS).
 */
export function createResolver(sources: NameSources = machineSources()): Resolve {
  const cache = new Map<string, Promise<string[]>>();

  async function lookUp(hostname: string): Promise<string[]> {
    const listed = listedAddresses(await sources.hostsFile(), hostname);
    if (listed.length > 0) return listed;
    const answers = await Promise.allSettled([sources.dns.resolve4(hostname), sources.dns.resolve6(hostname)]);
    const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
    if (addresses.length > 0) return addresses;
    for (const answer of answers) {
      if (answer.status === 'rejected' && !QUICK_REFUSALS.has(systemCodeOf(answer.reason) ?? '')) throw answer.reason;
    }
    return sources.system(hostname);
  }

  return (hostname) => {
    const known = cache.get(hostname);
    if (known) return known;
    const found = lookUp(hostname);
    const forget = () => cache.delete(hostname);
    cache.set(hostname, found);
    found.then(() => setTimeout(forget, CACHE_MS).unref(), forget);
    return found;
  };
}
