import { extractFromPage, learnFromExamples } from '@sheaf/extract';
import { type Page, selectAll, visibleText } from '@sheaf/page';
import { convert } from '../support/convert.ts';
import { median, type Section, sample } from '../support/measure.ts';
import { contentTypeOf } from '../support/site.ts';

const PAGES = 20;
const ROUNDS = 5;
const EXAMPLES = 3;
const URL = 'http://127.0.0.1/page';

/** Any page has some of these, so saved pages need no labels. Each value is from the middle of its matches. */
const PLACES = { title: 'h1', section: 'h2', link: 'a', item: 'li', cell: 'td' };
const schemaOf = (names: string[]) => ({
  type: 'object',
  properties: Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
});

function valuesOf({ root }: Page): Record<string, string | undefined> {
  const entries = Object.entries(PLACES).map(([name, selector]) => {
    const texts = selectAll(root, selector).map(visibleText).filter(Boolean);
    return [name, texts[texts.length >> 1]];
  });
  return Object.fromEntries(entries);
}

/** Pages remember what was read from them, so every example is a fresh copy, and so is the page that is read. */
function timeRound(bodies: Buffer[]) {
  const spent = { converting: 0, learning: 0, applying: 0 };
  for (const body of bodies) {
    const open = () => convert({ body, url: URL, contentType: contentTypeOf(body) });
    const examples = Array.from({ length: EXAMPLES }, open).map(({ page }) => ({ page, values: valuesOf(page) }));
    const start = performance.now();
    const { selectors, learned } = learnFromExamples(schemaOf(Object.keys(PLACES)), examples);
    const taught = performance.now();
    const { page, markdown, metadata } = open();
    const converted = performance.now();
    const context = { markdown, language: metadata.language, sourceUrl: URL, fetchedAt: '', hasModel: false };
    // A field with no rule would be looked for in the page's own data, which another section measures.
    extractFromPage(page, { schema: schemaOf(Object.keys(selectors)), selectors, learned, strategy: 'page' }, context);
    spent.applying += performance.now() - converted;
    spent.converting += converted - taught;
    spent.learning += (taught - start) / EXAMPLES;
  }
  return spent;
}

/** Learning five fields, and reading a page with the rules learned, against that page's conversion. */
export const learning: Section = async (allPages) => {
  const bodies = sample(allPages, PAGES);
  // The first round only warms up.
  const rounds = Array.from({ length: ROUNDS + 1 }, () => timeRound(bodies)).slice(1);
  const ratio = (part: 'learning' | 'applying') => median(rounds.map((round) => round[part] / round.converting));
  return [
    { name: 'Learning ÷ conversion, for each example', value: ratio('learning'), unit: '×', atMost: 20 },
    { name: 'Applying learned selectors ÷ conversion', value: ratio('applying'), unit: '×', atMost: 0.25 },
  ];
};
