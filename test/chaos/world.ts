import { json } from 'node:stream/consumers';
import { startModelServer } from '../support/model-server.ts';
import { sendHtml } from '../support/pages.ts';
import { startSite } from '../support/site.ts';

const LINKS_PER_PAGE = 6;

/** Numbers from 0 to below `bound`, by the Lehmer generator. */
export function seededRandom(seed) {
  let state = ((Math.abs(seed) + 1) * 2_654_435_761) % 2_147_483_647 || 1;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

export const textOf = (path) => `This is ${path} and no other.`;

/** All that is outside Sheaf: a site whose answers can be held back, a webhook receiver and a model that hangs. */
export async function startWorld(pageCount, random) {
  const [site, model] = await Promise.all([startSite(), startModelServer()]);
  model.script({ fault: 'hang' });
  const paths = Array.from({ length: pageCount }, (_, number) => `/page/${number}`);
  const held = new Map();
  const world = {
    site,
    model,
    paths,
    /** Every call of the receiver, and whether it was answered. */
    calls: [],
    /** When Sheaf asked for a page or sent an event. */
    signsOfLife: [],
    pagesAsked: 0,
    holds: (_path) => false,
    delayOf: (_path, usualMs) => usualMs,
    hangsOn: (_event) => false,
    heldPaths: (prefix = '') => [...held.values()].map(({ path }) => path).filter((path) => path.startsWith(prefix)),
    release() {
      world.holds = () => false;
      for (const { answer } of held.values()) answer();
    },
    /** Serves a page that says its own path. */
    addPage(path, links = []) {
      const html = `<p>${textOf(path)}</p>${links.map((link) => `<a href="${link}">Link</a>`).join(' ')}`;
      const usualMs = 10 + random(60);
      site.route(path, (_, response) => {
        world.signsOfLife.push(Date.now());
        if (paths.includes(path)) world.pagesAsked++;
        const answer = () => held.delete(response) && sendHtml(response, html);
        held.set(response, { path, answer });
        response.once('close', () => held.delete(response));
        if (!world.holds(path)) setTimeout(answer, world.delayOf(path, usualMs));
      });
      return site.url(path);
    },
    close: () => Promise.all([site.close(), model.close()]),
  };

  // A tree, so that a page whose links are lost takes others with it.
  for (const [number, path] of paths.entries()) {
    const first = number * LINKS_PER_PAGE + 1;
    world.addPage(path, [paths[0], ...paths.slice(first, first + LINKS_PER_PAGE)]);
  }
  site.route('/hook', async (request, response) => {
    const event = await json(request).catch(() => undefined);
    if (!event) return;
    world.signsOfLife.push(Date.now());
    const isAnswered = !world.hangsOn(event);
    world.calls.push({ event, isAnswered });
    if (isAnswered) response.end();
  });
  return world;
}
