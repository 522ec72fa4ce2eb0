import { columnsOfSchema, LIMITS } from '@sheaf/contract';
import { expect, it } from 'vitest';
import { recordsTable, typeOfSchema } from '../src/index.ts';
import { datasetOf, page, recordsOf, withJson } from './support.ts';

const kindsOf = async (dataset) =>
  Object.fromEntries((await recordsTable(dataset)).columns.slice(3).map(({ name, type }) => [name, type.kind]));

it('reads types through references and nulls, and ends at a cycle', () => {
  const $defs = { day: { type: 'string', format: 'date' }, node: { properties: { next: { $ref: '#/$defs/node' } } } };
  const properties = {
    days: { type: 'array', items: { anyOf: [{ $ref: '#/$defs/day' }, { type: 'null' }] } },
    node: { $ref: '#/$defs/node' },
  };
  const [days, node] = columnsOfSchema({ type: 'array', items: { properties }, $defs });
  expect(typeOfSchema(days.schema)).toEqual({ kind: 'list', item: { kind: 'date' } });
  expect(JSON.stringify(typeOfSchema(node.schema))).toContain('"kind":"json"');
});

it('widens a declared type until every value fits', async () => {
  const date = { type: 'string', format: 'date' };
  const recordColumns = columnsOfSchema({
    properties: { good: date, bad: date, n: { type: 'integer' }, unused: { type: 'boolean' } },
  });
  const values = [
    { good: '2024-02-29', bad: '2023-02-29', n: 1, mixed: 1 },
    { n: 1.5, mixed: 'a', cased: { a: 1, A: 2 } },
  ];
  expect(await kindsOf(withJson(values, { recordColumns }))).toEqual({
    good: 'date',
    bad: 'text',
    n: 'number',
    unused: 'boolean',
    mixed: 'json',
    cased: 'json',
  });
});

it('loses no value to a name that collides, or to the limit on columns', async () => {
  const json = JSON.parse('{"url":1,"URL":2,"url_2":3,"__proto__":4,"":5,"constructor":6}');
  const [first, second] = await recordsOf(withJson([json, {}]));
  expect(first).toEqual({
    page: 0,
    url: 'https://example.com/0',
    chunk: null,
    url_3: 1,
    URL_4: 2,
    url_2: 3,
    __proto___: 4,
    _: 5,
    constructor: 6,
  });
  expect(second.constructor).toBe(null);
  const wide = Object.fromEntries(Array.from({ length: LIMITS.recordColumns + 1 }, (_, at) => [`k${at}`, at]));
  expect((await recordsOf(withJson([wide])))[0].other_fields).toEqual({ k1000: 1000 });
});

it('keeps the names kept and errors for the outcome of a row', async () => {
  const row = { index: 0, values: { kept: 'in a box', errors: 3 }, kept: false };
  expect(await recordsOf(datasetOf([row], { kind: 'enrich' }))).toEqual([
    { row: 0, kept_2: 'in a box', errors_2: 3, kept: false, errors: null },
  ]);
});

it('has a record for each item, chunk or enriched page', async () => {
  const enrich = (per, ...kept) => ({
    per,
    columns: [],
    rows: kept.map((one, index) => ({ index, values: { n: index }, kept: one })),
  });
  const dataset = datasetOf([
    page('/list', { json: [{ a: 1 }, 'loose'], chunks: [{}], enrich: enrich('page', true) }),
    page('/none', { json: null }),
    page('/chunks', { json: { a: 2 }, chunks: [{}, {}], enrich: enrich('chunk', false, true) }),
  ]);
  const rows = (query) => recordsOf(dataset, { columns: 'page,chunk,a,value,n,kept', ...query });
  expect((await rows()).map(Object.values)).toEqual([
    [0, null, 1, null, 0, true],
    [0, null, null, 'loose', 0, true],
    [2, 0, 2, null, 0, false],
    [2, 1, 2, null, 1, true],
  ]);
  expect(await rows({ onlyKept: true })).toHaveLength(3);
  await expect(rows({ columns: 'pgae' })).rejects.toThrow('The nearest is "page"');
  await expect(rows({ columns: 'title' })).rejects.toThrow('table=pages');
});
