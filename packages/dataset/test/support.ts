import { exportDataset } from '../src/index.ts';

export const page = (path, fields = {}) => {
  const url = `https://example.com${path}`;
  return {
    markdown: 'Text',
    metadata: { url, sourceURL: url, statusCode: 200, fetchedAt: '2026-01-02T03:04:05.000Z' },
    ...fields,
  };
};

export const datasetOf = (results, fields = {}) => ({
  kind: 'batch',
  status: 'completed',
  count: results.length,
  recordColumns: [],
  async *each() {
    for (const result of results) yield Buffer.from(JSON.stringify(result));
  },
  ...fields,
});

export const withJson = (values, fields = {}) =>
  datasetOf(
    values.map((json, at) => page(`/${at}`, { json })),
    fields,
  );

export async function gather(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

export const exported = async (dataset, query) => gather(await exportDataset(dataset, query));

export const recordsOf = async (dataset, query = {}) =>
  String(await exported(dataset, { table: 'records', ...query }))
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
