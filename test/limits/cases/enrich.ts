import { cuts, job, keyed, letters, scrapeOf, times } from '../calls.ts';

const KEEP = { type: 'filter', as: 'kept', where: { column: 'text', op: 'exists' } };
const CLASSIFY = { type: 'classify', as: 'kind', labels: ['lamp', 'desk'] };
const EMBED = { type: 'embed', as: 'vector' };
const JOIN = { type: 'join', as: 'pair', predicate: '{{left.text}} is {{right.text}}' };
const rowsOf = (count) => times(count, (at) => ({ text: `lamp ${at}` }));
const cluster = (options) => ({ type: 'cluster', as: 'group', k: 2, ...options });

const enrich = (make, more = {}) => ({
  send: (context, size) => {
    context.model.script(({ body }) => {
      const { properties = {} } = body.response_format?.json_schema?.schema ?? {};
      return JSON.stringify(
        Object.fromEntries(Object.entries(properties).map(([name, { type }]) => [name, type === 'boolean' || 'lamp'])),
      );
    });
    return job(context, '/v2/enrich', { rows: rowsOf(1), ...make(size) });
  },
  ...more,
});
const step = (make, more = {}) => enrich((size) => ({ steps: [make(size)] }), more);

export const ENRICH = {
  enrichSteps: enrich((size) => ({ steps: times(size, (at) => ({ ...KEEP, as: `k${at}` })) })),
  enrichExamples: step((size) => ({
    ...CLASSIFY,
    examples: times(size, (at) => ({ input: `lamp ${at}`, output: 'lamp' })),
  })),
  enrichExampleCharacters: step(
    (size) => ({ ...CLASSIFY, examples: [{ input: 'lamp '.repeat(size / 5 - 6), output: 'lamp' }] }),
    { factor: 50 },
  ),
  enrichLabels: step((size) => ({ ...CLASSIFY, labels: ['lamp', ...times(size - 1, (at) => `kind ${at}`)] })),
  columnNameLength: step((size) => ({ ...KEEP, as: letters(size) })),
  embeddingBatch: enrich((size) => ({ rows: rowsOf(2048), steps: [{ ...EMBED, batchSize: size }] })),
  embeddingDimensions: step((size) => ({ ...EMBED, dimensions: size })),
  clusters: enrich((size) => ({ rows: rowsOf(2000), steps: [EMBED, cluster({ k: size })] })),
  clusterRounds: enrich((size) => ({ rows: rowsOf(100), steps: [EMBED, cluster({ maxIterations: size })] }), {
    inPart: 'The value is accepted; the clusters settle sooner.',
  }),
  joinRows: step((size) => ({ ...JOIN, right: rowsOf(size), shortlist: { left: 'text', right: 'text' } }), {
    factor: 30,
  }),
  joinPairs: step((size) => ({ ...JOIN, right: rowsOf(2), maxPairs: size }), {
    inPart: 'The value is accepted; the join has two pairs.',
  }),
  enrichJobRows: enrich((size) => ({ rows: rowsOf(size), steps: [KEEP] }), { factor: 4 }),
  recordColumns: enrich((size) => ({ rows: [{ text: 'lamp', ...keyed(size - 1, 1) }], steps: [KEEP] })),
  enrichChunks: {
    factor: 10,
    isSlow: true,
    send: (context, size) => {
      const steps = [{ ...KEEP, where: { column: 'content', op: 'exists' } }];
      const page = times(size, (at) => `<h1>Lamp ${at}</h1><p>It is of brass.</p>`).join('');
      return scrapeOf(context, page, {
        onlyMainContent: false,
        formats: [{ type: 'enrich', per: 'chunk', chunking: { headingLevel: 1 }, steps }],
      });
    },
    ...cuts((body) => /Only the first 2000 chunks/.test(JSON.stringify(body))),
  },
  clusterNumbers: enrich(
    (size) => ({
      rows: rowsOf(Math.floor(size / 16_000)),
      steps: [{ ...EMBED, dimensions: 16_000 }, cluster({ maxIterations: 2 })],
    }),
    { factor: 2 },
  ),
};
