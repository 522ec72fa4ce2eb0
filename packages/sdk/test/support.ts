import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { startSite } from '../../../test/support/site.ts';
import { Sheaf } from '../src/index.ts';

export const json =
  (body, status = 200, headers = {}) =>
  (response) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));

export const failure = (status, code, retryAfter = '0') =>
  json({ success: false, code, error: 'It failed.' }, status, { 'retry-after': retryAfter });

/** A client of a server that gives each path's replies in turn. The last one repeats. */
export async function scripted(replies, { basePath = '', ...options } = {}) {
  const site = await startSite();
  onTestFinished(() => site.close());
  const bodies = [];
  for (const [path, list] of Object.entries(replies)) {
    site.route(basePath + path, async (request, response) => {
      bodies.push(await text(request));
      (list.length > 1 ? list.shift() : list[0])(response);
    });
  }
  return { sheaf: new Sheaf({ baseUrl: site.url(`${basePath}/`), ...options }), requests: site.requests, bodies };
}
