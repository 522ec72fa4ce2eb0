import { request } from 'node:http';
import { connect, isIP, isIPv6, type Socket } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { connect as connectTls } from 'node:tls';
import { SheafError, systemCodeOf } from '@sheaf/contract';
import { portOf } from '../request/site.ts';
import { bareHost } from './policy.ts';

/** A host with more addresses is not likelier to answer on its fourth. */
const ADDRESSES_TRIED = 3;

// Callers read these, so they hold neither the proxy's address nor its own words, which might repeat the login.
const proxyFault = (what: string, retryable: boolean) =>
  new SheafError('SCRAPE_SITE_ERROR', `The server's proxy (SHEAF_PROXY) ${what}.`, { retryable });

function refusal(status: number, target: string): SheafError {
  if (status === 407) return proxyFault('refused its login (407). Correct the name and password there', false);
  if (status >= 500 || status === 429) return proxyFault(`could not reach ${target} (${status})`, true);
  return proxyFault(`refused a tunnel to ${target} (${status}). It must allow CONNECT to that port, by address`, false);
}

/**
 * The proxy of `SHEAF_PROXY`. It is asked for tunnels to addresses, for plain HTTP too: given a name, it would look
 * that up again, and might get an address that the guard never saw.
 */
export class UpstreamProxy {
  readonly #url: URL;
  readonly #login: Record<string, string>;
  readonly #timeoutMs: number;

  constructor(url: string, timeoutMs: number) {
    this.#url = new URL(url);
    this.#timeoutMs = timeoutMs;
    const { username, password } = this.#url;
    const login = Buffer.from(percentDecode(`${username}:${password}`)).toString('base64');
    this.#login = username || password ? { 'proxy-authorization': `Basic ${login}` } : {};
  }

  /** A connection to the first of `addresses` that the proxy reaches. `hostname` is for messages. */
  async tunnel(hostname: string, addresses: string[], port: number): Promise<Socket> {
    const deadline = Date.now() + this.#timeoutMs;
    let firstStatus = 0;
    for (const address of addresses.slice(0, ADDRESSES_TRIED)) {
      const answer = await this.#ask(`${isIPv6(address) ? `[${address}]` : address}:${port}`, deadline);
      if (typeof answer !== 'number') return answer;
      firstStatus ||= answer;
      if (answer < 500) break;
    }
    throw refusal(firstStatus, `${hostname}:${port}`);
  }

  #connect(): Socket {
    const host = bareHost(this.#url.hostname);
    const port = portOf(this.#url);
    if (this.#url.protocol === 'http:') return connect({ host, port, noDelay: true });
    return connectTls({ host, port, servername: isIP(host) ? undefined : host }).setNoDelay();
  }

  /** The tunnel, or the status that it was refused with. */
  #ask(authority: string, deadline: number): Promise<Socket | number> {
    return new Promise((resolve, reject) => {
      const socket = this.#connect();
      const giveUp = (fault: SheafError) => {
        clearTimeout(timer);
        socket.destroy();
        reject(fault);
      };
      const late = () => giveUp(proxyFault(`opened no tunnel within ${this.#timeoutMs / 1000} s`, true));
      const timer = setTimeout(late, deadline - Date.now()).unref();
      const fail = (error: Error) => giveUp(proxyFault(`cannot be used (${systemCodeOf(error) ?? 'no code'})`, true));
      socket.on('error', fail);
      const headers = { host: authority, connection: 'keep-alive', ...this.#login };
      request({ createConnection: () => socket, method: 'CONNECT', path: authority, headers })
        .on('error', fail)
        .once('connect', ({ statusCode = 502 }, _socket, head) => {
          clearTimeout(timer);
          const isOpen = statusCode >= 200 && statusCode < 300;
          if (isOpen) socket.unshift(head);
          else socket.destroy();
          resolve(isOpen ? socket : statusCode);
        })
        .end();
    });
  }
}
