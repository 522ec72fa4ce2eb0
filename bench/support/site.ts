import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';

/** Runs `use` with the address of a loopback site. */
export async function withSite<Result>(
  listener: RequestListener,
  use: (origin: string) => Promise<Result>,
): Promise<Result> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  try {
    return await use(`http://127.0.0.1:${typeof address === 'object' && address?.port}`);
  } finally {
    server.close().closeAllConnections();
  }
}

export const contentTypeOf = (page: Buffer) => (isUtf8(page) ? 'text/html; charset=utf-8' : 'text/html');

/** Serves page `n` at `/n`. */
export function servePages(pages: Buffer[]): RequestListener {
  const types = pages.map(contentTypeOf);
  return (request, response) => {
    const index = Number(request.url?.slice(1));
    response.writeHead(pages[index] ? 200 : 404, { 'content-type': types[index] ?? 'text/plain' }).end(pages[index]);
  };
}
