import { randomUUID, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { type Duplex, pipeline } from 'node:stream';
import type { SheafError } from '@sheaf/contract';
import type { Guard } from '../egress/guard.ts';
import { networkFault } from '../faults.ts';
import { MAX_HEADER_BYTES } from '../http/connections.ts';
import { portOf } from '../request/site.ts';

const CHALLENGE = 'Basic realm="sheaf"';
const HOP_HEADER = /^(?:proxy-.*|connection|keep-alive|transfer-encoding|trailer)$/i;

const endToEnd = (raw: string[]) => raw.filter((_, index) => !HOP_HEADER.test(raw[index - (index % 2)] ?? ''));
/** All that a proxy sees of a URL: the whole of a plain one, and the host of an encrypted one. */
const visiblePart = (url: URL) => url.origin + (url.protocol === 'https:' ? '' : url.pathname + url.search);

/** The forward proxy of one browser context. It dials through the guard, and only for the holder of its password. */
export class GuardProxy {
  readonly login = { username: 'sheaf', password: randomUUID() };
  readonly #authorization = Buffer.from(`Basic ${btoa(`${this.login.username}:${this.login.password}`)}`);
  readonly #server = http.createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 0 });
  readonly #guard: Guard;
  readonly #faults = new Map<string, SheafError>();
  readonly #transfers = new Set<{ target: string; end(): void }>();
  #isShut = false;

  constructor(guard: Guard) {
    this.#guard = guard;
    this.#server.on('request', (request, response) => this.#forward(request, response));
    this.#server.on('connect', (request, client, head) => this.#tunnel(request, client, head));
  }

  /** Starts it, and gives Playwright's settings for it. Chromium would otherwise reach loopback addresses directly. */
  async listen(): Promise<{ server: string; bypass: string }> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    const address = this.#server.address();
    return { server: `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`, bypass: '<-loopback>' };
  }

  /** Why `url` could not be reached, which Chromium sees only as a broken proxy. */
  faultOf(url: URL): SheafError | undefined {
    return this.#faults.get(visiblePart(url));
  }

  /** Ends the transfer of `url`, so that a page which waits for it goes on. */
  cut(url: URL): void {
    const target = visiblePart(url);
    for (const transfer of this.#transfers) if (transfer.target === target) transfer.end();
  }

  /** Ends every transfer, and those that a page sends as it goes, until `reopen()`. */
  shut(): void {
    this.#isShut = true;
    for (const transfer of this.#transfers) transfer.end();
  }

  reopen(): void {
    this.#isShut = false;
    this.#faults.clear();
  }

  close(): void {
    this.shut();
    this.#server.close();
    this.#server.closeAllConnections();
  }

  #admits(request: IncomingMessage): boolean {
    const given = Buffer.from(request.headers['proxy-authorization'] ?? '');
    return given.length === this.#authorization.length && timingSafeEqual(given, this.#authorization);
  }

  /** Dials `url` for `client`, and hangs up when the client does. */
  async #dial(url: URL, client: Duplex | ServerResponse, end: () => void): Promise<Socket | undefined> {
    if (this.#isShut) return void end();
    const transfer = { target: visiblePart(url), end };
    this.#transfers.add(transfer);
    this.#faults.delete(transfer.target);
    client.once('close', () => this.#transfers.delete(transfer));
    const socket = await this.#guard.dial(url.hostname, portOf(url));
    if (!this.#transfers.has(transfer)) return void socket.destroy();
    client.once('close', () => socket.destroy());
    return socket;
  }

  #record(url: URL, error: unknown): void {
    this.#faults.set(visiblePart(url), networkFault(error, url.host));
  }

  async #forward(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.#admits(request)) return void response.writeHead(407, { 'proxy-authenticate': CHALLENGE }).end();
    const url = URL.parse(request.url ?? '');
    if (url?.protocol !== 'http:') return void response.writeHead(400).end();
    const fail = (error: unknown) => {
      this.#record(url, error);
      response.destroy();
    };
    try {
      // Chromium sends a request again when its connection closes without an answer.
      const end = () => (response.headersSent ? response.destroy() : response.writeHead(504).end());
      const socket = await this.#dial(url, response, end);
      if (!socket) return;
      const upstream = http.request({
        createConnection: () => socket,
        method: request.method,
        path: url.pathname + url.search,
        headers: endToEnd(request.rawHeaders),
        maxHeaderSize: MAX_HEADER_BYTES,
      });
      request.pipe(upstream.on('error', fail));
      const answer = await new Promise<IncomingMessage>((resolve) => upstream.once('response', resolve));
      response.writeHead(answer.statusCode ?? 502, endToEnd(answer.rawHeaders));
      answer.on('error', fail).pipe(response);
    } catch (error) {
      fail(error);
    }
  }

  /** HTTPS and every WebSocket come this way. */
  async #tunnel(request: IncomingMessage, client: Duplex, head: Buffer): Promise<void> {
    const refuse = (status: string) =>
      void client.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => client.destroy());
    client.on('error', () => client.destroy());
    if (!this.#admits(request)) return refuse(`407 Proxy Authentication Required\r\nProxy-Authenticate: ${CHALLENGE}`);
    const url = URL.parse(`https://${request.url}`);
    if (!url) return refuse('400 Bad Request');
    try {
      const socket = await this.#dial(url, client, () => client.destroy());
      if (!socket) return;
      client.write('HTTP/1.1 200 Connection Established\r\n\r\n');
      socket.write(head);
      pipeline(client, socket, () => {});
      pipeline(socket, client, () => {});
    } catch (error) {
      this.#record(url, error);
      refuse('502 Bad Gateway');
    }
  }
}
