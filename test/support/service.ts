import { afterAll, beforeAll } from 'vitest';
import { startSheaf } from './sheaf.ts';
import { startSite } from './site.ts';

/** One Sheaf and one site for a whole test file. `env` may be a function, for values that exist only by then. */
export function useService(routes, env = {}) {
  const [sheaf, site] = [{}, {}];
  beforeAll(async () => {
    Object.assign(site, await startSite(routes));
    Object.assign(sheaf, await startSheaf({ env: typeof env === 'function' ? await env() : env }));
  });
  afterAll(() => Promise.all([sheaf.stop?.(), site.close?.()]));
  const requestsFor = (path) => site.requests.filter(({ url }) => url === path);
  return { sheaf, site, requestsFor };
}
