import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo, Socket } from 'node:net';

/** A page of HTML, or a function that answers as it likes. */
export type Route = string | ((request: IncomingMessage, response: ServerResponse) => unknown);

export interface Site {
  url(path?: string): string;
  requests: { url: string; method: string; headers: IncomingHttpHeaders }[];
  route(path: string, handler: Route): void;
  close(): Promise<void>;
}

let credentials: Promise<{ key: string; cert: string }> | undefined;

async function selfSign() {
  const { default: selfsigned } = await import('selfsigned');
  const pems = selfsigned.generate([{ name: 'commonName', value: 'localhost' }], {
    keySize: 2048,
    algorithm: 'sha256',
  });
  return { key: pems.private, cert: pems.cert };
}

/** Serves `routes` on a loopback address. A route matches with its query or without; anything else is a 404. */
export async function startSite(
  routes: Record<string, Route> = {},
  { host = '127.0.0.1', tls = false }: { host?: string; tls?: boolean } = {},
): Promise<Site> {
  const table = new Map(Object.entries(routes));
  const requests: Site['requests'] = [];
  const sockets = new Set<Socket>();

  function answer(request: IncomingMessage, response: ServerResponse) {
    const { url = '/', method = 'GET', headers } = request;
    requests.push({ url, method, headers });
    const route = table.get(url) ?? table.get(url.replace(/\?.*/, ''));
    if (typeof route === 'function') return route(request, response);
    response.writeHead(route === undefined ? 404 : 200, { 'content-type': 'text/html; charset=utf-8' });
    return response.end(route ?? '<h1>Not found</h1>');
  }

  if (tls) credentials ??= selfSign();
  const server = tls && credentials ? https.createServer(await credentials, answer) : http.createServer(answer);
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  await once(server.listen(0, host), 'listening');
  const origin = `${tls ? 'https' : 'http'}://${host}:${(server.address() as AddressInfo).port}`;

  return {
    url: (path = '/') => origin + path,
    requests,
    route: (path, handler) => void table.set(path, handler),
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
