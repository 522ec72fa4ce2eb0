import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as contract from '@sheaf/contract';
import { extractFromPage, parseAnswer } from '@sheaf/extract';
import { jsonToMarkdown, parseMarkdown } from '@sheaf/markdown';
import { openPage, renderReason, selectAll } from '@sheaf/page';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { afterAll, expect, it } from 'vitest';
import { Failure } from '../../apps/cli/src/exit.ts';
import { decodeText } from '../../apps/cli/src/input/files.ts';
import { parseUrlList } from '../../apps/cli/src/input/url-list.ts';
import { readPage } from '../../apps/worker/src/threads/read-page.ts';
import { readSuppliedMarkdown } from '../../apps/worker/src/threads/structure.ts';
import { fieldsOfTemplate, fillTemplate, readField } from '../../packages/contract/src/enrich/fields.ts';
import { checkSelector } from '../../packages/contract/src/requests/selector-syntax.ts';
import { parseRobots, rulesFor } from '../../packages/web/src/crawl/robots.ts';
import { checkScope, classifyLinks } from '../../packages/web/src/crawl/scope.ts';
import { parseSitemap } from '../../packages/web/src/crawl/sitemap.ts';
import { parsePolicy } from '../../packages/web/src/egress/policy.ts';
import { pollution } from '../fixtures/prototypes.js';
import { makeDocx, makePdf } from '../support/files.ts';
import { scratchFolder } from '../support/processes.ts';
import * as grammar from './support/grammars.ts';
import { awkwardJson, mutated, mutatedJson, soup, texts } from './support/mutate.ts';
import { fuzz, IS_LONG, unlessHung } from './support/run.ts';

const { words } = grammar;
const url = 'https://shop.test/lamp';
const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const object = (properties) => ({ type: 'object', properties });
const list = (items) => ({ type: 'array', items });
const SCHEMA = object({
  name: text,
  brand: text,
  price: number,
  tags: list(text),
  items: list(object({ name: text, price: number })),
});
const SCALARS = [number, { type: 'integer' }, { type: 'boolean' }, { enum: ['yes', 1] }].concat(
  words('date date-time time duration uri email').map((format) => ({ ...text, format })),
);
const STRUCTURE = words('text tree toc sections codeBlocks linkDetails imageDetails tables validation');
// Counting tokens loads a large table.
if (IS_LONG) STRUCTURE.push('chunks', 'stats');
const typed = (names) => names.map((type) => ({ type }));
const FORMATS = [
  ...typed(words('markdown html links images structuredData transcript')),
  { type: 'json', schema: SCHEMA },
];

/** All that a worker's thread does with a page. */
function read(body, contentType, given = {}) {
  const page = { body: Buffer.from(body), url, contentType, statusCode: 200, renderedWith: 'http', fetchedAt: '' };
  const options = { formats: FORMATS, onlyMainContent: true, includeTags: [], excludeTags: [], pdf: {}, ...given };
  return readPage({ page, sourceUrl: url, options, hasModel: false });
}

const open = (html) => openPage({ body: Buffer.from(html), url, contentType: 'text/html' });
const extract = (html, options, language = 'en') =>
  extractFromPage(open(html), options, { markdown: '', sourceUrl: url, fetchedAt: '', language, hasModel: false });

const encoded = (source) =>
  fc
    .tuple(source, fc.constantFrom('utf8', 'utf16le', 'latin1'), fc.constantFrom('', '\ufeff'))
    .map(([content, encoding, mark]) => Buffer.from(mark + content, encoding));
const latin1 = (content) => Buffer.from(content, 'latin1');
const charset = fc.oneof(
  fc.constantFrom(...words('utf-8 utf-16be gbk iso-2022-jp x-user-defined iso-2022-kr')),
  soup(['utf-8'], 2),
);

const PDF = makePdf([['# Title', '• Item', { text: 'Link', x: 300, y: 124, link: url }], ['End']], {
  info: { CreationDate: 'D:20240305' },
});
const DOCX = makeDocx(['# Title', '- Item', [['a', 'b']]], { title: 'A', created: '2024-03-05', footnote: 'Note' });
const PARTS = unzipSync(DOCX);
const docxPart = fc
  .constantFrom(...Object.keys(PARTS))
  .chain((name) =>
    mutated([strFromU8(PARTS[name])], words('<w:p> <w:tbl> <w:r> </w:p>')).map((part) => ({ [name]: part })),
  );
const docxWith = (part) => zipSync({ ...PARTS, [Object.keys(part)[0]]: strToU8(Object.values(part)[0]) });

const setting = texts(
  [
    '8080',
    'public,10.0.0.0/8,::1/128,shop.test',
    'redis://u:p@shop.test:1/2',
    'whsec_YWJjZGVmZ2hpamtsbW5vcHFyc3R1dnd4',
  ],
  words(', / :: 1 . 256'),
);
// The value of SHEAF_MODELS is a path, so its file is fuzzed instead.
const SETTING_NAMES = Object.values(contract.SETTINGS)
  .map(({ name }) => name)
  .filter((name) => name !== 'SHEAF_MODELS');
const ALIASES = { fast: { baseUrl: url, model: 'm', rpm: 1, contextTokens: 8000, prices: { input: 1, output: 2 } } };

/** Each target is its inputs, then what reads them. None of them opens a connection. */
const TARGETS = {
  HTML: [
    [grammar.html, fc.record({ onlyMainContent: fc.boolean(), redactPII: fc.boolean() })],
    (html, options) => Promise.all([renderReason(open(html)), read(html, 'text/html', options)]),
  ],
  encodings: [
    [fc.oneof(encoded(grammar.html), fc.uint8Array({ maxLength: 200 })), charset],
    (bytes, label) => read(bytes, `text/html; charset=${label}`),
  ],
  'text files': [
    [
      encoded(fc.oneof(grammar.csv, grammar.json, grammar.xml, grammar.subtitles, grammar.markdown)),
      fc.constantFrom(
        undefined,
        ...words('text/plain text/csv text/vtt text/markdown application/json application/rss+xml'),
      ),
    ],
    read,
  ],
  PDF: [
    [mutated([PDF.toString('latin1')], words('·0·R << >> stream /Kids Tj'))],
    (file) => read(latin1(file), 'application/pdf'),
  ],
  'DOCX archives': [[mutated([DOCX.toString('latin1')])], (file) => read(latin1(file), undefined)],
  'DOCX parts': [[docxPart], (part) => read(docxWith(part), undefined)],
  Markdown: [
    [grammar.markdown],
    (markdown) =>
      readSuppliedMarkdown({ markdown, formats: typed([...STRUCTURE, 'html', 'frontmatter', 'transcript']) }),
  ],
  'JSON as Markdown': [[awkwardJson], (value) => parseMarkdown(jsonToMarkdown(value))],
  "a model's answer": [[grammar.json], parseAnswer],
  'robots.txt': [
    [encoded(grammar.robots), soup(['/a', 'b', '?'], 5)],
    (file, path) => rulesFor(parseRobots(file), 'sheaf').refusal(`${url}/${path}`),
  ],
  sitemaps: [
    [encoded(fc.oneof(grammar.xml, grammar.address)), fc.boolean()],
    (file, packed) => parseSitemap(packed ? gzipSync(file) : file, url),
  ],
  addresses: [[grammar.address], contract.parsePageUrl],
  'URL patterns': [
    [grammar.pattern, grammar.address, fc.boolean()],
    (pattern, address, flag) => {
      contract.pickByUrl(new Map([['a', [pattern]]]), address);
      const scope = {
        starts: [url],
        includePaths: [pattern],
        excludePaths: [],
        regexOnFullURL: flag,
        crawlEntireDomain: true,
        deduplicateSimilarURLs: flag,
      };
      checkScope(scope);
      classifyLinks(scope, [address], 1);
    },
  ],
  selectors: [
    [grammar.selector],
    (selector) => {
      checkSelector(selector, 'selector');
      selectAll(open(grammar.SHOP).root, selector);
    },
  ],
  'selector rules': [
    [
      fc.record(
        {
          selector: fc.constant('p'),
          pattern: grammar.pattern,
          label: soup(['Weight'], 2),
          attribute: soup(['class'], 1),
        },
        { requiredKeys: [] },
      ),
    ],
    (rule) => extract(grammar.SHOP, { selectors: { it: rule } }),
  ],
  schemas: [
    [
      mutatedJson(
        fc.constant({
          ...SCHEMA,
          required: ['name'],
          $defs: { a: text },
          allOf: [object({ sku: { $ref: '#/$defs/a' } })],
        }),
      ),
    ],
    (schema) => extract(grammar.SHOP, { schema }),
  ],
  values: [
    [
      grammar.value,
      fc.constantFrom(...SCALARS),
      fc.oneof(fc.constantFrom('en-US', 'de', 'ja', 'ar'), soup(['en', '-'], 3)),
    ],
    (value, it, language) => extract(`<p>${value}</p>`, { schema: object({ it }), selectors: { it: 'p' } }, language),
  ],
  'page state': [[grammar.scripts], (script) => read(`<title>Lamp</title><h1>Lamp</h1>${script}`, 'text/html')],
  templates: [
    [soup(words('{{ }} a . 0 ·')), awkwardJson],
    (template, a) => [
      fieldsOfTemplate(template),
      fillTemplate(template, (field) => JSON.stringify(readField({ a }, field))),
    ],
  ],
  'URL lists': [
    [encoded(fc.oneof(grammar.csv, grammar.json, grammar.address))],
    (file) => parseUrlList(decodeText(file, 'list'), 'list'),
  ],
  settings: [
    [fc.constantFrom('SHEAF_EGRESS', ...SETTING_NAMES), setting],
    (name, value) => parsePolicy(contract.readSettings({ [name]: value }).egress),
  ],
  'model aliases': [
    [mutatedJson(fc.constant(ALIASES))],
    (aliases) => {
      writeFileSync(join(folder, 'models.json'), JSON.stringify(aliases));
      contract.readSettings({ SHEAF_MODELS: join(folder, 'models.json') });
    },
  ],
};

const isCoded = (error) =>
  error instanceof Failure ||
  error instanceof contract.StartError ||
  (error instanceof contract.SheafError && error.code !== 'UNKNOWN_ERROR');

it.each(Object.keys(TARGETS))('%s: a result or a coded error', { timeout: 0 }, async (name) => {
  const [inputs, target] = TARGETS[name];
  const check = async (input) => {
    const gaveResult = await unlessHung(() => target(...input)).then(
      () => true,
      (error) => (isCoded(error) ? false : Promise.reject(error)),
    );
    expect(pollution()).toEqual([]);
    return gaveResult;
  };
  expect(await fuzz(name, fc.tuple(...inputs), check, { runs: 20 }), 'inputs that were not refused').toBeGreaterThan(0);
});
