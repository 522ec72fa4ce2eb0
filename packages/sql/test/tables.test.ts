import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bounds, engineOf, jobOf, never, page } from './support.ts';

const { engine, answer, rows, refusal } = engineOf();

const markdown = `# Guide

See [the shop](http://site.test/shop "Shop") and ![a cat](http://site.test/cat.png).

## Prices

| Item | Price |
|---|---|
| Tea | 3 |

\`\`\`js
run();
\`\`\`
`;

it('makes each table of Markdown, or of the formats that a page has instead', async () => {
  const chunks = [{ index: 0, content: 'Its own', heading: null, breadcrumb: '', tokens: 2 }];
  const job = jobOf([page('/a', { markdown }), page('/b', { links: ['http://site.test/x'], chunks })]);
  const values = async (sql) => (await rows(job, sql)).map(Object.values);
  expect(await values('SELECT page, url, fetched_at, metadata.statusCode FROM pages LIMIT 1')).toEqual([
    [0, 'http://site.test/a', '2025-01-31T09:30:00Z', 200],
  ]);
  expect(await values('SELECT id, parent_id, level FROM Sections')).toEqual([
    ['guide', null, 1],
    ['prices', 'guide', 2],
  ]);
  expect(await values('SELECT page, chunk, left(content, 7) FROM main.chunks')).toEqual([
    [0, 0, '# Guide'],
    [0, 1, '## Pric'],
    [1, 0, 'Its own'],
  ]);
  expect(await values('SELECT language, trim(code, chr(10)) FROM code_blocks')).toEqual([['js', 'run();']]);
  expect(await values('SELECT href, text, title FROM links')).toEqual([
    ['http://site.test/shop', 'the shop', 'Shop'],
    ['http://site.test/x', null, null],
  ]);
  expect(await values('SELECT (SELECT alt FROM images)')).toEqual([['a cat']]);
  expect(
    await values("PIVOT (SELECT header, value FROM table_cells) ON header IN ('Item', 'Price') USING first(value)"),
  ).toEqual([['Tea', '3']]);
});

it('types records from the schema', async () => {
  const object = (properties) => ({ type: 'object', properties });
  const recordColumns = [
    { name: 'day', schema: { type: 'string', format: 'date' } },
    { name: 'at', schema: { type: 'string', format: 'date-time' } },
    { name: 'tags', schema: { type: 'array', items: { type: 'string' } } },
    { name: 'a "b"; --', schema: { type: 'array', items: object({ 'c"d': { type: 'number' } }) } },
    { name: 'vector', schema: {}, embedding: { model: 'm' } },
  ];
  const values = {
    day: '2024-02-29',
    at: '2024-02-29T23:00:00-02:00',
    tags: ['x'],
    'a "b"; --': [{ 'c"d': 2 }],
    vector: [0.6, 0.8],
  };
  const job = jobOf([{ index: 0, values, kept: true }], { kind: 'enrich', recordColumns });
  const { columns, rows: found } = await answer(job, 'SELECT * EXCLUDE (row, kept) FROM records');
  expect(columns.map(({ type }) => type)).toEqual([
    'DATE',
    'TIMESTAMP WITH TIME ZONE',
    'VARCHAR[]',
    'STRUCT("c""d" DOUBLE)[]',
    'FLOAT[2]',
    'JSON',
  ]);
  expect(found).toEqual([{ ...values, at: '2024-03-01T01:00:00Z', errors: null }]);
  const similarity = 'SELECT round(list_cosine_similarity(vector, $1), 3) AS near FROM records';
  expect(await rows(job, similarity, { params: [[0, 1]] })).toEqual([{ near: 0.8 }]);
});

it('gives back any extracted values', async () => {
  // A struct has every field that any of its column's values has.
  const withoutNulls = (value) =>
    JSON.parse(JSON.stringify(value), (_, child) =>
      child && typeof child === 'object' && !Array.isArray(child)
        ? Object.fromEntries(Object.entries(child).filter(([, field]) => field !== null))
        : child,
    );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1, maxLength: 3 }), async (values) => {
      const job = jobOf(values.map((v) => page('/', { json: { v } })));
      expect(withoutNulls(await rows(job, 'SELECT v FROM records'))).toEqual(withoutNulls(values.map((v) => ({ v }))));
    }),
    { numRuns: 15 },
  );
  const odd = jobOf([page('/', { markdown: 'a\0b \ud800 \\ud800 😀' })]);
  expect(await rows(odd, 'SELECT markdown FROM pages')).toEqual([{ markdown: 'a\0b \uFFFD \\ud800 😀' }]);
});

it('loads only what is named, once for each stamp, and keeps jobs apart', async () => {
  const job = jobOf([page('/a'), page('/b'), page('/c')]);
  const count = 'SELECT count(*) AS n FROM pages';
  await rows(job, "SELECT 'pages' -- FROM pages");
  expect(job.reads).toEqual([]);
  expect([await rows(job, count), await rows(job, count)]).toEqual([[{ n: 3 }], [{ n: 3 }]]);
  expect(job.reads).toEqual([0, 2]);
  expect(await rows(jobOf([]), count)).toEqual([{ n: 0 }]);
  expect(await rows(jobOf([page('/z')], { key: job.key, stamp: 'second' }), count)).toEqual([{ n: 1 }]);
});

it('drops the least recently used job', async () => {
  const [first, ...others] = Array.from({ length: 9 }, () => jobOf([page('/')]));
  for (const job of [first, ...others, others[0], first]) await rows(job, 'FROM pages');
  expect([first.reads, others[0].reads]).toEqual([[0, 0], [0]]);
});

it('goes on with a load that was cut short', async () => {
  const job = jobOf(Array.from({ length: 7 }, (_, n) => page(`/${n}`, { markdown: '[a](/a)' })));
  const deadline = new AbortController();
  const documents = (from) => {
    if (from === 4) deadline.abort(new Error('late'));
    return job.documents(from);
  };
  await expect(engine.query({ ...job, documents }, { sql: 'FROM pages', bounds }, deadline.signal)).rejects.toThrow(
    'late',
  );
  expect(await rows(job, 'SELECT list(page ORDER BY page) AS all FROM pages JOIN links USING (page)')).toEqual([
    { all: [0, 1, 2, 3, 4, 5, 6] },
  ]);
});

it('describes and profiles', async () => {
  const job = jobOf([3, 3, 9, null].map((price) => page('/', { json: { price, name: 'x'.repeat(200) } })));
  const describe = async (profile) => JSON.parse(await engine.describe(job, { tables: ['records'], profile }, never));
  expect((await describe(false)).tables[0].columns[3]).toEqual({ name: 'price', type: 'BIGINT' });
  const [{ rowCount, columns }] = (await describe(true)).tables;
  expect(rowCount).toBe(4);
  const top = [
    { value: 3, count: 2 },
    { value: 9, count: 1 },
  ];
  expect(columns[3].profile).toEqual({ nulls: 1, min: 3, max: 9, mean: 5, median: 3, distinct: 2, top });
  expect(columns[4].profile).toMatchObject({ maxLength: 200, top: [{ value: 'x'.repeat(100), count: 4 }] });
  expect(await refusal(job, 'SELECT prise FROM records')).toMatch(/^INVALID_QUERY .*"price".*LINE 1: SELECT prise/s);
  expect(await rows(jobOf([page('/')]), 'SELECT count FROM (SUMMARIZE pages) LIMIT 1')).toEqual([{ count: 1 }]);
});
