import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { generatePage, repeat } from './pages.ts';

const CHILDREN = 10;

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

/** Their 350 or so links are outside /page/, so a crawl must judge and skip them. */
export const newsPages = () =>
  Array.from({ length: 40 }, (_, seed) => Buffer.from(generatePage(seed).replace('</body></html>', '')));

/** A tree of pages under /page/, each one of `bodies` and then links to its children. */
export function treeSite(pages: number, bodies: Buffer[]): RequestListener {
  return (request, response) => {
    const [, digits] = /^\/page\/(\d*)$/.exec(request.url ?? '') ?? [];
    if (digits === undefined) return void response.writeHead(404).end();
    const first = Number(digits) * CHILDREN + 1;
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      .write(bodies[Number(digits) % bodies.length]);
    response.end(
      repeat(Math.max(0, Math.min(CHILDREN, pages - first)), (n) => `<a href="/page/${first + n}">More</a>`),
    );
  };
}
