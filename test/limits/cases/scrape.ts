import { check, job, keyed, letters, refused, scrape, succeeded, TITLE, times } from '../calls.ts';

const option = (make, more = {}) => ({ send: (context, size) => scrape(context, make(size, context)), ...more });
const json = (make, more = {}) =>
  option((size) => ({ formats: [{ type: 'json', selectors: { title: 'h1' }, ...make(size) }] }), more);

/** JSON of exactly `size` bytes. */
export const padded = (value, key, size) => ({
  ...value,
  [key]: letters(size - JSON.stringify({ ...value, [key]: '' }).length),
});
export const tooLarge = { past: refused('REQUEST_TOO_LARGE'), factor: 5 };

export const SCRAPE = {
  requestBytes: {
    ...tooLarge,
    send: ({ api }, size) => api.post('/v2/markdown/from-json', padded({}, 'value', size)),
  },
  requestDepth: {
    factor: 10_000,
    send: ({ api }, size) =>
      api.post('/v2/markdown/from-json', `{"value":${'['.repeat(size - 1)}${']'.repeat(size - 1)}}`),
  },
  urlLength: option((size, { site }) => ({ url: site.url('/?').padEnd(size, 'a') }), { past: refused('INVALID_URL') }),
  headers: option((size) => ({ headers: keyed(size, 'a') })),
  headerLength: option((size) => ({ headers: { 'x-long': letters(size) } })),
  languages: option((size) => ({ location: { languages: times(size, () => 'en') } })),
  formats: option((size) => ({ formats: times(size, () => 'markdown') })),
  selectors: json((size) => ({ selectors: keyed(size, 'h1') })),
  selectorLength: option((size) => ({ excludeTags: [`${'p '.repeat(size / 2 - 1)}em`] })),
  patternLength: json((size) => ({ selectors: { title: { selector: 'h1', pattern: 'Lamp|'.padEnd(size, 'a') } } })),
  schemaBytes: json((size) => ({ schema: padded(TITLE, 'description', size) }), {
    factor: 30,
    past: refused('INVALID_SCHEMA'),
  }),
  promptLength: json((size) => ({ schema: TITLE, selectors: undefined, prompt: letters(size) })),
  fallbackModels: json((size) => ({
    schema: TITLE,
    selectors: undefined,
    strategy: 'model',
    fallbackModels: times(size, (at) => `m${at}`),
  })),
  timeoutMs: option((size) => ({ timeout: size }), { inPart: 'The value is accepted, not waited out.' }),
  changeTagLength: option((size) => ({ formats: ['markdown', { type: 'changeTracking', tag: letters(size) }] })),
  idempotencyKeyLength: {
    factor: 50,
    send: ({ api, site }, size) => api.post('/v2/crawl', { url: site.url('/') }, { 'idempotency-key': letters(size) }),
  },
  webhookMetadataBytes: {
    past: refused('BAD_REQUEST', /64 KB/),
    send: (context, size) => {
      const url = context.site.url('/');
      return job(context, '/v2/batch/scrape', { urls: [url], webhook: { url, metadata: padded({}, 'note', size) } });
    },
  },
  redirects: {
    past: refused('SCRAPE_REDIRECT_LOOP'),
    send: (context, size) => {
      context.site.route('/hop', ({ url }, response) => {
        const left = Number(url.split('?')[1]) - 1;
        response.writeHead(302, { location: left ? `/hop?${left}` : '/' }).end();
      });
      return scrape(context, { url: context.site.url(`/hop?${size}`) });
    },
  },
  modelChunks: {
    share: 0.9,
    factor: 10,
    send: async (context, size) => {
      const ask = (paragraphs) => {
        context.model.requests.length = 0;
        context.site.route(
          '/',
          `<h1>Lamp</h1>${times(paragraphs, (at) => `<p>${`Brass lamp ${at % 10}. `.repeat(20)}</p>`).join('')}`,
        );
        return scrape(context, {
          onlyMainContent: false,
          formats: [{ type: 'json', schema: TITLE, strategy: 'model', model: 'small' }],
        });
      };
      await ask(1000);
      return {
        ...(await ask(Math.floor((1000 * size) / context.model.requests.length))),
        calls: context.model.requests.length,
      };
    },
    works: (answer, size) => {
      succeeded(answer);
      check(answer.calls > 0.9 * size, { calls: answer.calls });
    },
    past: (answer) => check(answer.calls === 0 && /64 parts/.test(answer.body.data.extraction.error.message), answer),
  },
};
