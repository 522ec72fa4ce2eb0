import { extractFromPage } from '@sheaf/extract';
import { convert } from '../support/convert.ts';
import { median, type Section, sample } from '../support/measure.ts';
import { contentTypeOf } from '../support/site.ts';

const PAGES = 60;
const ROUNDS = 9;
const URL = 'http://127.0.0.1/page';
const text = { type: 'string' };

/** Most pages lack some of these fields, so every source is tried. */
const OPTIONS = {
  strategy: 'page',
  schema: {
    type: 'object',
    properties: { title: text, author: text, description: text, image: text, price: { type: 'number' }, sku: text },
  },
} as const;

/** Pages remember what was read from them, so each round converts them afresh. */
function timeRound(bodies: Buffer[]): { converting: number; extracting: number } {
  let converting = 0;
  let extracting = 0;
  for (const body of bodies) {
    const start = performance.now();
    const { page, metadata, markdown } = convert({ body, url: URL, contentType: contentTypeOf(body) });
    const converted = performance.now();
    const { language } = metadata;
    extractFromPage(page, OPTIONS, { markdown, language, sourceUrl: URL, fetchedAt: '', hasModel: false });
    converting += converted - start;
    extracting += performance.now() - converted;
  }
  return { converting, extracting };
}

/** A schema filled from the page alone, against the conversion that it follows. */
export const extraction: Section = async (allPages) => {
  const bodies = sample(allPages, PAGES);
  // The first round only warms up.
  const rounds = Array.from({ length: ROUNDS + 1 }, () => timeRound(bodies)).slice(1);
  const perPage = median(rounds.map(({ extracting }) => extracting)) / bodies.length;
  const ratio = median(rounds.map(({ converting, extracting }) => extracting / converting));
  return [
    { name: 'Extraction with no model', value: perPage, unit: 'ms a page' },
    { name: 'Extraction with no model ÷ conversion', value: ratio, unit: '×', atMost: 0.5 },
  ];
};
