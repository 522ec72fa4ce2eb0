import { finalStatus } from './eventually.ts';

export const linksTo = (...paths) => `<p>A page.</p>${paths.map((path) => `<a href="${path}">Link</a>`).join(' ')}`;

/** Starts a job and waits for its end. Gives its last status with every document, their paths, and its errors. */
export async function runJob(client, route, request) {
  const started = await client.post(route, request);
  if (started.status !== 200) throw new Error(`${started.status} ${started.body.code}: ${started.body.error}`);
  return { ...started.body, ...(await endOfJob(client, started.body.url)) };
}

export async function endOfJob(client, url) {
  const status = await finalStatus(client, url);
  const data = [...status.data];
  for (let { next } = status; next; ) {
    const page = (await client.get(next)).body;
    data.push(...page.data);
    next = page.next;
  }
  const paths = data.map(({ metadata }) => metadata.url.replace(/^https?:\/\/[^/]+/, '')).sort();
  return { ...status, data, paths, ...(await client.get(`${url}/errors`)).body };
}
