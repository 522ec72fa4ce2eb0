import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { describeFigure, type Section } from './support/measure.ts';
import { loadPages } from './support/pages.ts';

const SECTIONS: Record<string, () => Promise<Section>> = {
  service: async () => (await import('./sections/service.ts')).service,
  conversion: async () => (await import('./sections/conversion.ts')).conversion,
  throughput: async () => (await import('./sections/throughput.ts')).throughput,
  structure: async () => (await import('./sections/structure.ts')).structure,
  extraction: async () => (await import('./sections/extraction.ts')).extraction,
  learning: async () => (await import('./sections/learning.ts')).learning,
  crawl: async () => (await import('./sections/crawl.ts')).crawl,
  scale: async () => (await import('./sections/scale.ts')).scale,
  enrichment: async () => (await import('./sections/enrichment.ts')).enrichment,
  export: async () => (await import('./sections/export.ts')).exporting,
  rendering: async () => (await import('./sections/rendering.ts')).rendering,
  query: async () => (await import('./sections/query.ts')).query,
  growth: async () => (await import('./sections/growth.ts')).growth,
};

const words = process.argv.slice(2);
const chosen = words.filter((word) => Object.hasOwn(SECTIONS, word));
const [folder, ...extra] = words
  .filter((word) => !chosen.includes(word))
  .map((path) => resolve(process.env.INIT_CWD ?? '', path));
if (extra.length || (folder && !existsSync(folder))) {
  console.error(`Usage: npm run bench -- [folder of .html or .html.gz pages] [${Object.keys(SECTIONS).join('] [')}]`);
  process.exit(2);
}

const pages = loadPages(folder);
const meanKb = Math.round(pages.reduce((sum, page) => sum + page.length, 0) / pages.length / 1024);
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log(`${pages.length} ${folder ? 'saved' : 'generated'} pages, ${meanKb} KB on average`);
for (const [name, load] of Object.entries(SECTIONS)) {
  if (chosen.length && !chosen.includes(name)) continue;
  console.log(`\n${name}`);
  for (const figure of await (await load())(pages)) console.log(describeFigure(figure));
}
