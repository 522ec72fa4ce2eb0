import { connect, isIP, type Socket } from 'node:net';
import { SheafError } from '@sheaf/contract';
import { dnsFault, networkFault, siteFault } from '../faults.ts';
import { allowsAddress, bareHost, fixedAddresses, type Policy } from './policy.ts';
import type { Resolve } from './resolver.ts';
import { UpstreamProxy } from './upstream.ts';

/** Allows for three lost SYN packets, and leaves time for another attempt within a default timeout. */
export const CONNECT_MS = 10_000;

const denied = (host: string, why: string): SheafError =>
  new SheafError('EGRESS_DENIED', `${host} ${why}. To reach it, add it to SHEAF_EGRESS on the server.`);

/** The one way to open an outgoing connection. */
export class Guard {
  readonly #policy: Policy;
  readonly #resolve: Resolve;
  readonly #upstream: UpstreamProxy | undefined;

  constructor(policy: Policy, resolve: Resolve, proxyUrl?: string) {
    this.#policy = policy;
    this.#resolve = resolve;
    this.#upstream = proxyUrl ? new UpstreamProxy(proxyUrl, CONNECT_MS) : undefined;
  }

  /** Connects to an address that was just checked, so a second DNS answer cannot redirect the connection. */
  async dial(hostname: string, port: number): Promise<Socket> {
    const host = bareHost(hostname);
    const allowed = await this.#allowedAddresses(host);
    if (this.#upstream) return this.#upstream.tunnel(hostname, allowed, port);
    const addresses = allowed.map((address) => ({ address, family: isIP(address) }));
    return new Promise((resolve, reject) => {
      const socket = connect({
        host,
        port,
        noDelay: true,
        autoSelectFamily: true,
        lookup: (_name, _options, answer) => process.nextTick(answer, null, addresses),
      });
      const timer = setTimeout(() => {
        socket.destroy(siteFault(host, `did not accept a connection within ${CONNECT_MS / 1000} s`, true));
      }, CONNECT_MS).unref();
      socket.once('connect', () => {
        clearTimeout(timer);
        resolve(socket);
      });
      socket.on('error', (error) => {
        clearTimeout(timer);
        reject(networkFault(error, `${hostname}:${port}`));
      });
    });
  }

  async #allowedAddresses(host: string): Promise<string[]> {
    const isListed = this.#policy.names.has(host);
    const fixed = fixedAddresses(host);
    if (!host || (!fixed && !isListed && !this.#policy.allowsPublic)) throw denied(host, 'is not a listed host');
    const addresses =
      fixed ??
      (await this.#resolve(host).catch((error: unknown) => {
        throw dnsFault(error, host);
      }));
    const allowed = addresses.filter((address) => isListed || allowsAddress(this.#policy, address));
    if (allowed.length > 0) return allowed;
    // What a name resolves to stays unsaid, as it would map the private network for the caller.
    throw denied(host, `${isIP(host) ? 'is' : 'has'} an address outside the allowed ranges`);
  }
}
