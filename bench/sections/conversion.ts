import { parseDocument } from 'htmlparser2';
import { convert } from '../support/convert.ts';
import { inLanes, medianTimes, type Section, sample } from '../support/measure.ts';
import { defuddleMarkdown, mdreamMarkdown, readabilityMarkdown } from '../support/peers.ts';
import { contentTypeOf } from '../support/site.ts';

// The slow peers take up to half a second a page, so they get one timed round, and all get the same sample.
const PAGES = 60;
const FAST_ROUNDS = 9;
const URL = 'http://127.0.0.1/page';

/** Bytes to main-content Markdown, in one process. */
export const conversion: Section = async (allPages) => {
  const pages = sample(allPages, PAGES).map((body) => ({ body, url: URL, contentType: contentTypeOf(body) }));
  const overText = (read: (html: string) => unknown) => () =>
    inLanes(pages, 1, async ({ body }) => read(body.toString()));
  const fast = await medianTimes(FAST_ROUNDS, {
    sheaf: () => inLanes(pages, 1, async (page) => convert(page)),
    parse: overText(parseDocument),
    mdream: overText(mdreamMarkdown),
  });
  const slow = await medianTimes(1, {
    readability: overText(readabilityMarkdown),
    defuddle: overText((html) => defuddleMarkdown(html, URL)),
  });
  const sheaf = fast('sheaf');
  return [
    { name: 'Sheaf: main-content Markdown with metadata', value: sheaf / pages.length, unit: 'ms a page' },
    { name: 'Sheaf ÷ a bare htmlparser2 DOM parse', value: sheaf / fast('parse'), unit: '×', atMost: 2.5 },
    { name: 'Readability + turndown ÷ Sheaf', value: slow('readability') / sheaf, unit: '×' },
    { name: 'Defuddle ÷ Sheaf', value: slow('defuddle') / sheaf, unit: '×' },
    { name: 'mdream (WebAssembly) ÷ Sheaf', value: fast('mdream') / sheaf, unit: '×' },
  ];
};
