import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

export const MB = 2 ** 20;
export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const keyed = (count, value) => Object.fromEntries(times(count, (at) => [`k${at}`, value]));
export const letters = (count) => 'a'.repeat(count);
export const PAGE = '<title>Lamp</title><h1>Lamp</h1><p>A brass lamp.</p><input>';
export const TITLE = { type: 'object', properties: { title: { type: 'string' } } };

const brief = (value) =>
  JSON.stringify(value, (_, each) => (typeof each === 'string' ? each.slice(0, 300) : each))?.slice(0, 600);

/** Asserts, and shows the start of the answer if it fails. */
export function check(holds, answer) {
  if (!holds) assert.fail(`Unexpected: ${brief(answer.body ?? answer)}`);
}

/** A call that succeeded, with no failed page, row or extraction in it. */
export function succeeded(answer) {
  const { status, body } = answer;
  const isSound = !(body.data?.metadata?.statusCode >= 400) && body.data?.extraction?.ok !== false;
  check(status === 200 && body.status !== 'failed' && !body.failed && isSound, answer);
}

/** The message must match too, or a request could pass by being refused for another fault. */
export const refused = (code, message) => (answer, _size, limit) => {
  const { error = '' } = answer.body;
  check(answer.body.code === code && (message ? message.test(error) : error.includes(String(limit))), answer);
};

/** For a limit that cuts: what `isCut` sees is false below it, and true above. */
export const cuts = (isCut) => ({
  works: (answer, size) => check(answer.status === 200 && !isCut(answer.body, size), answer),
  past: (answer, size) => check(answer.status === 200 && isCut(answer.body, size), answer),
});

/** Starts a job and gives its last status, or the refusal. */
export async function job({ api }, route, body) {
  const started = await api.post(route, body);
  if (started.status !== 200) return started;
  const url = `${route}/${started.body.id}`;
  const poll = route === '/v2/extract' ? url : `${url}?limit=1`;
  while (!/^(?:completed|failed|cancelled)$/.test((await api.get(poll)).body.status)) await sleep(100);
  const answer = await api.get(url);
  return { ...answer, id: started.body.id };
}

/** Starts a job that would run for too long, and cancels it. */
export async function accepted({ api }, route, body) {
  const started = await api.post(route, body);
  if (started.status === 200) await api.request('DELETE', `${route}/${started.body.id}`);
  return started;
}

export const scrape = ({ api, site }, options) =>
  api.post('/v2/scrape', { url: site.url('/'), timeout: 600_000, ...options });

/** Scrapes a page or a file with this content. */
export function scrapeOf(context, content, options = {}) {
  context.site.route('/', typeof content === 'string' ? content : (_request, response) => response.end(content));
  return scrape(context, { render: options.actions ? 'always' : 'never', storeInCache: false, ...options });
}

/** Calls a route under a finished job of one page. */
export async function onJob(context, route, body) {
  const { id } = await job(context, '/v2/batch/scrape', { urls: [context.site.url('/')] });
  return context.api.post(`/v2/jobs/${id}/${route}`, body);
}

export async function inSession({ api, site }, use) {
  const path = `/v2/sessions/${(await api.post('/v2/sessions', { url: site.url('/') })).body.data.id}`;
  try {
    return await use((step) => api.post(`${path}/steps`, step), path);
  } finally {
    await api.request('DELETE', path);
  }
}

/** Makes `count` calls in turn, and gives the last answer or the first refusal. */
export async function repeat(count, call) {
  for (let at = 1; ; at++) {
    const answer = await call(at);
    if (at >= count || answer.status !== 200) return answer;
  }
}
