import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { treeMegabytes } from '../../bench/support/process-tree.ts';
import { startModelServer } from '../support/model-server.ts';
import { scratchFolder } from '../support/processes.ts';
import { startSheaf } from '../support/sheaf.ts';
import { startSite } from '../support/site.ts';

/** For each heap: the main one, each thread's and each child's. It is what the pool gives a thread. */
export const HEAP_MB = 2048;
/** For the service with its Redis, Chromium and SQL process. Pages that processes share count for each. */
export const RESIDENT_MB = 4096;
const SAMPLE_MS = 250;

/** A service with a tenant for each of `keys`, which is killed if its processes together pass the cap. */
export async function startCapped(keys) {
  const [model, engine, folder] = [await startModelServer(), await startSite(), scratchFolder()];
  const results = Array.from({ length: 200 }, (_, at) => ({ url: engine.url(`/${at}`), title: 'Lamp' }));
  engine.route('/search', (_request, response) => response.end(JSON.stringify({ results })));
  writeFileSync(
    join(folder, 'models.json'),
    JSON.stringify({ small: { baseUrl: model.baseUrl, model: 'scripted', contextTokens: 8000 } }),
  );
  const env = {
    NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}`,
    SHEAF_EGRESS: '127.0.0.1/32',
    SHEAF_API_KEYS: keys.join(','),
    SHEAF_SEARXNG_URL: engine.url('/'),
    OPENAI_BASE_URL: model.baseUrl,
    SHEAF_MODEL: 'scripted',
    SHEAF_EMBEDDING_MODEL: 'scripted',
    SHEAF_MODELS: 'models.json',
  };
  const sheaf = await startSheaf({ env, folder });
  let peak = 0;
  const sample = () => {
    peak = Math.max(peak, treeMegabytes(sheaf.child.pid));
    if (peak > RESIDENT_MB) sheaf.child.kill('SIGKILL');
  };
  const watch = setInterval(sample, SAMPLE_MS);
  return {
    sheaf,
    model,
    /** The most memory since the last call. */
    takePeak() {
      sample();
      const megabytes = Math.round(peak);
      peak = 0;
      return megabytes;
    },
    async close() {
      clearInterval(watch);
      const [{ code, stderr }] = await Promise.all([sheaf.stop(), model.close(), engine.close()]);
      if (code !== 0) console.log(`The service died. ${/FATAL.*/.exec(stderr) ?? ''}`);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
