import { gzipSync } from 'node:zlib';
import { makeDocx, makePdf } from '../../support/files.ts';
import { cuts, letters, MB, refused, scrape, scrapeOf, times } from '../calls.ts';
import { padded, tooLarge } from './scrape.ts';

const SENTENCE = 'The harvest came early this year, and the barns were full by August. ';
const prose = (size) => `<h2>Harvest</h2><p>${SENTENCE.repeat(6)}</p>`.repeat(size / 400).slice(0, size);
const tooComplex = refused('SCRAPE_PAGE_TOO_COMPLEX');

const markdown = ({ api }, text, formats) => api.post('/v2/markdown', { markdown: text, formats, timeout: 600_000 });
const jq = (make, message, more) => ({
  send: (context, size) => markdown(context, '# Lamp', [{ type: 'jq', query: make(size) }]),
  past: refused('QUERY_TOO_COSTLY', message),
  ...more,
});

export const FILES = {
  responseBytes: {
    factor: 30,
    past: refused('SCRAPE_RESPONSE_TOO_LARGE', /32 MB/),
    send: (context, size) => {
      // Members of a gzip file are read as one text.
      const body = Buffer.concat(Array(size / MB).fill(gzipSync(prose(MB))));
      context.site.route('/', (_request, response) =>
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(body),
      );
      return scrape(context, { render: 'never' });
    },
  },
  uploadBytes: {
    ...tooLarge,
    share: 0.999,
    send: ({ api }, size) => {
      const form = new FormData();
      form.set('options', JSON.stringify({ timeout: 600_000 }));
      form.set('file', new Blob([prose(size)]), 'page.html');
      return api.post('/v2/parse', form);
    },
  },
  unpackedBytes: {
    share: 0.99,
    factor: 3,
    past: tooComplex,
    send: (context, size) =>
      scrapeOf(context, makeDocx(['Lamp'], { parts: { 'word/media/1.png': new Uint8Array(size) } })),
  },
  pdfPages: {
    factor: 10,
    past: tooComplex,
    send: (context, size) => scrapeOf(context, makePdf(times(size, (at) => [`Lamp ${at} is of brass.`]))),
  },
  pageNodes: {
    share: 0.999,
    factor: 7,
    past: tooComplex,
    send: (context, size) => scrapeOf(context, '<p>a'.repeat(size / 2)),
  },
  pageDepth: {
    share: 0.98,
    factor: 1000,
    send: (context, size) => scrapeOf(context, `${'<div>'.repeat(size)}Lamp`),
    ...cuts(({ data }) => /flattened/.test(data.warning)),
  },
  markdownBytes: {
    factor: 2.5,
    past: refused('DOCUMENT_TOO_LARGE'),
    send: (context, size) =>
      markdown(context, `# Harvest\n\n${SENTENCE.repeat(6)}\n\n`.repeat(size / 400).slice(0, size), [
        'tree',
        'sections',
      ]),
  },
  markdownRequestBytes: {
    ...tooLarge,
    share: 0.999,
    send: (context, size) =>
      markdown(
        context,
        times(100, () => SENTENCE.repeat(size / 100 / SENTENCE.length)),
        ['toc'],
      ),
  },
  markdownDocuments: {
    send: (context, size) =>
      markdown(
        context,
        times(size, () => '# Lamp'),
        ['toc'],
      ),
  },
  markdownNodes: {
    share: 0.99,
    factor: 1.35,
    past: refused('DOCUMENT_TOO_LARGE'),
    // No more rules than this fit in `markdownBytes`.
    send: (context, size) => markdown(context, '***\n'.repeat(size), ['tree']),
  },
  frontMatterLength: {
    share: 0.999,
    factor: 50,
    send: (context, size) =>
      markdown(context, `---\n${times(size / 16, (at) => `k${at}: `.padEnd(15, 'a')).join('\n')}\n---\n`, [
        'validation',
      ]),
    ...cuts(({ data }) => /longer than/.test(JSON.stringify(data.validation))),
  },
  resultCharacters: {
    isSlow: true,
    share: 0.98,
    factor: 10,
    past: refused('DOCUMENT_TOO_LARGE'),
    // Each record repeats the header.
    send: (context, size) =>
      markdown(context, `|${letters(10_000)}|\n|-|\n${'|b|\n'.repeat(size / 10_000)}`, ['tables']),
  },
  learnRequestBytes: {
    ...tooLarge,
    share: 0.999,
    send: ({ api }, size) => {
      const html = `<h1>Lamp</h1><!--${letters(size / 2 - 200)}-->`;
      const body = {
        schema: { properties: { title: { type: 'string' } } },
        examples: times(2, () => ({ html, values: { title: 'Lamp' } })),
      };
      return api.post('/v2/extractors/lamp/learn', { ...body, timeout: 600_000 });
    },
  },
  savedQueryBytes: {
    ...tooLarge,
    send: ({ api }, size) => api.request('PUT', '/v2/queries/lamp', padded({ sql: 'SELECT 1' }, 'updatedAt', size)),
  },
  queryLength: {
    send: (context, size) => markdown(context, '# Lamp', [{ type: 'jq', query: `${'1,'.repeat(size / 2 - 1)}1 ` }]),
  },
  jqMs: jq(
    (size) => `(now + ${size / 1000}) as $until | last(range(1e12) | if now > $until then halt else 1 end)`,
    /10 s/,
    { share: 0.8, isSlow: true },
  ),
  jqMemoryBytes: jq((size) => `[range(${Math.floor(size / MB)}) | "a" * (${MB} - . % 2)] | length`, /memory/, {
    share: 0.9,
  }),
  jqOutputBytes: jq((size) => `range(${Math.floor(size / MB)}) | "a" * ${MB}`, /128 MB/, { share: 0.99 }),
};
