import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';

const PASSWORD = 'p@ss/wörd:77';

/** A forward proxy that tunnels, to 127.0.0.1 alone, for the holder of its password. `tls` is its key and certificate. */
export async function startProxy(tls = undefined) {
  const [asked, sockets] = [[], new Set()];
  const server = tls ? createTlsServer(tls) : createServer();
  server.on('connection', (socket) => sockets.add(socket));
  server.on('connect', ({ url, headers }, client) => {
    asked.push(url);
    client.on('error', () => {});
    const given = Buffer.from(headers['proxy-authorization']?.slice('Basic '.length) ?? '', 'base64').toString();
    // It repeats what it was given, as a careless proxy might.
    if (given !== `sheaf:${PASSWORD}`) return client.end(`HTTP/1.1 407 Not ${given}\r\n\r\n${given}`);
    const [host, port] = url.split(':');
    const unreachable = () => client.end('HTTP/1.1 502 Bad Gateway\r\n\r\n');
    if (host !== '127.0.0.1') return unreachable();
    const site = connect(Number(port), host, () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      pipeline(client, site, client, () => {});
    }).once('error', unreachable);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const urlWith = (password) =>
    `${tls ? 'https' : 'http'}://sheaf:${encodeURIComponent(password)}@127.0.0.1:${server.address().port}`;
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  return { url: urlWith(PASSWORD), urlWith, asked, close };
}
