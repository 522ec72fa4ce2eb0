import { itemOf, SHOP_SCHEMA, shopModel, shopPage } from '../../support/shop.ts';
import { check, cuts, job, letters, onJob, refused, repeat, TITLE, times } from '../calls.ts';

const saved = (kind, make) => ({
  count: {
    isSlow: true,
    send: ({ api }, size) => repeat(size, (at) => api.request('PUT', `/v2/${kind}/n${at}`, make(at))),
  },
  versions: (code) => ({
    factor: 5,
    past: refused(code),
    send: async ({ api }, size) => {
      await repeat(size, (at) => api.request('PUT', `/v2/${kind}/n${size}`, make(at)));
      return api.get(`/v2/${kind}/n${size}?version=1`);
    },
  }),
});
const extractors = saved('extractors', (at) => ({ selectors: { title: `h1.v${at}` } }));
const queries = saved('queries', (at) => ({ sql: `SELECT ${at}` }));
const query = (make, more = {}) => ({ send: (context, size) => onJob(context, 'query', make(size)), ...more });
const search = (make, more = {}) => ({
  send: (context, size) => onJob(context, 'search', { query: 'lamp', ...make(size) }),
  ...more,
});

/** A batch that learns as it goes, a page at a time. */
function learn(context, count, htmlOf) {
  context.model.script(shopModel());
  const urls = times(count, (at) => {
    context.site.route(`/${at}`, htmlOf(shopPage('card', itemOf(at)), at));
    return context.site.url(`/${at}`);
  });
  const formats = [{ type: 'json', schema: SHOP_SCHEMA, learn: true }];
  return job(context, '/v2/batch/scrape', { urls, formats, maxConcurrency: 1, storeInCache: false });
}
const inLetters = (number) => String(number).replace(/\d/g, (digit) => 'abcdefghij'[digit]);

export const SAVED = {
  extractors: extractors.count,
  extractorVersions: extractors.versions('EXTRACTOR_NOT_FOUND'),
  savedQueries: queries.count,
  savedQueryVersions: queries.versions('QUERY_NOT_FOUND'),
  storedKeys: {
    notTried: 'Each key takes a run of `sheaf keys create`, so the limit is hours away.',
    coveredBy: ['apps/cli/test/keys.test.ts', 'makes room in a full book only by forgetting a revoked key'],
  },
  learnExamples: {
    send: ({ api }, size) =>
      api.post('/v2/extractors/lamp/learn', {
        schema: TITLE,
        examples: times(size, (at) => ({ html: `<h1>Lamp ${at}</h1>`, values: { title: `Lamp ${at}` } })),
      }),
  },
  learnTemplates: {
    factor: 2,
    isSlow: true,
    send: (context, size) => learn(context, size, (html, at) => html.replaceAll('class="', `class="${inLetters(at)}`)),
    ...cuts(({ data }) => /at most 50 templates/.test(JSON.stringify(data))),
  },
  learnPageCharacters: {
    share: 0.999,
    factor: 5,
    isSlow: true,
    send: (context, size) =>
      learn(context, 6, (html) => html.replace('<main>', `<main data-notes="${letters(size - 1000)}">`)),
    ...cuts(({ data }) => !JSON.stringify(data).includes('"method":"learned"')),
  },
  sqlLength: query((size) => ({ sql: `SELECT '${letters(size - 14)}' AS a` }), { factor: 50 }),
  sqlParameters: query(
    (size) => ({ sql: `SELECT [${times(size, () => '?')}] AS a`, params: times(size, (at) => at) }),
    { factor: 20 },
  ),
  sqlRows: query((size) => ({ sql: 'SELECT * FROM range(1000000)', limit: size }), {
    works: (answer, size) => check(answer.body.data?.rows.length === size, answer),
  }),
  sqlAnswerBytes: query(
    (size) => ({ sql: `SELECT repeat('a', 10000) AS a FROM range(${Math.floor(size / 10_000)})`, limit: 100_000 }),
    {
      share: 0.99,
      factor: 25,
      past: refused('QUERY_TOO_COSTLY'),
    },
  ),
  jobSearchSkip: search((size) => ({ skip: size }), { inPart: 'The value is accepted; the job has one page.' }),
  jobSearchTerms: search((size) => ({ query: times(size, (at) => `w${at}`).join(' ') }), {
    factor: 5,
    ...cuts(({ data }) => /first 64 words/.test(data.warning)),
  }),
  jobSearchFilters: search((size) => ({ filter: times(size, () => ({ column: 'url', op: 'exists' })) })),
};
