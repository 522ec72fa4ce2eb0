import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { columnsOfSchema } from '@sheaf/contract';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { afterAll, describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { fileNameOf } from '../src/export/file-name.ts';
import { zipBytes } from '../src/export/zip.ts';
import { datasetOf, exported, gather, page, recordsOf, withJson } from './support.ts';

describe('CSV', () => {
  const cellsOf = async (dataset, query = {}) =>
    Papa.parse(String(await exported(dataset, { format: 'csv', ...query })), {
      delimiter: ',',
      newline: '\r\n',
    }).data.slice(0, -1);

  it('has dotted columns, also for the keys of later rows', async () => {
    const dataset = withJson([
      { '=a': -1.5, 'o.x': '' },
      { o: { x: 'a "b",\nc' }, tags: ['é'] },
    ]);
    expect(String(await exported(dataset, { format: 'csv' }))).toBe(
      "\uFEFFpage,url,chunk,'=a,o.x,o.x_2,tags\r\n" +
        '0,https://example.com/0,,-1.5,"",,\r\n' +
        '1,https://example.com/1,,,,"a ""b"",\nc","[""é""]"\r\n',
    );
  });

  it('guards formulas, but not negative numbers, and marks a cell that it cuts', async () => {
    const formulas = ['=1+1', '+1', '-1+1', '@SUM(A1)', '\t=1', '\r=1', '  =1', '＝1', '-1\n=2'];
    const plain = ['-5', '-1,234.50', '-1e-7', '-3%', 'a=b'];
    const cells = (await cellsOf(withJson([[...formulas, ...plain, '😀'.repeat(20_000)]]), { columns: 'value' }))
      .slice(1)
      .flat();
    expect(cells.slice(0, -1)).toEqual([...formulas.map((text) => `'${text}`), ...plain]);
    expect(cells.at(-1)).toMatch(/^😀{16000,16373}… \[cut to fit a cell\]$/u);
  });

  it('gives any text back to a program', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.string({ unit: fc.constantFrom(...'a=-",;\r\n\t é😀') }), { minLength: 1 }),
        async (texts) => {
          const cells = await cellsOf(withJson([texts]), { spreadsheet: false, columns: 'value' });
          expect(cells.flat()).toEqual(['value', ...texts]);
        },
      ),
    ));
});

describe('Parquet, as DuckDB reads it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sheaf-parquet-'));
  const duck = await (await DuckDBInstance.create(':memory:')).connect();
  afterAll(() => rmSync(folder, { recursive: true }));
  let files = 0;
  const read = async (dataset, sql) => {
    const path = join(folder, `${files++}.parquet`);
    writeFileSync(path, await exported(dataset, { format: 'parquet' }));
    return (await duck.runAndReadAll(sql.replace('FILE', `'${path}'`))).getRowsJson();
  };

  it("has the schema's types", async () => {
    const properties = { day: { type: 'string', format: 'date' }, at: { type: 'string', format: 'date-time' } };
    const recordColumns = [...columnsOfSchema({ properties }), { name: 'v', schema: {}, embedding: { model: 'm' } }];
    const json = {
      day: '1969-12-31',
      at: '2026-01-02T03:04:05+01:00',
      v: [0.5, 1],
      n: 2 ** 40,
      offers: [{ price: 1.5, isNew: true }],
    };
    const dataset = withJson([json, {}], { recordColumns });
    expect((await read(dataset, 'DESCRIBE FROM FILE')).slice(3).map(([, type]) => type)).toEqual([
      'DATE',
      'TIMESTAMP WITH TIME ZONE',
      'FLOAT[]',
      'BIGINT',
      'STRUCT(price DOUBLE, isNew BOOLEAN)[]',
    ]);
    expect(await read(dataset, 'SELECT day, epoch_ms("at")::DOUBLE, v, n::DOUBLE, offers FROM FILE')).toEqual([
      [json.day, Date.parse(json.at), json.v, json.n, json.offers],
      [null, null, null, null, null],
    ]);
  });

  it('keeps a key named __proto__, and mends half a surrogate pair', async () => {
    const json = JSON.parse(String.raw`{"m":{"__proto__":"\ud800","b":"\\ud800"}}`);
    const expected = String.raw`{"__proto__":"�","b":"\\ud800"}`;
    expect(await read(withJson([json]), 'SELECT m, typeof(m) FROM FILE')).toEqual([[expected, 'JSON']]);
  });

  it('holds no rows, or many groups of them', async () => {
    expect(await read(datasetOf([]), 'SELECT count(url)::INT FROM FILE')).toEqual([[0]]);
    const pages = Array.from({ length: 10 }, (_, at) => page(`/${at}`, { markdown: `${at}`.repeat(1e6) }));
    expect(await read(datasetOf(pages), 'SELECT sum(length(markdown))::INT, max(page)::INT FROM FILE')).toEqual([
      [1e7, 9],
    ]);
  });

  it('keeps values of any shape', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, 1, -2.5, 'é', '', true),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'list', 'element', 'toString', 'x.y'), tie('value')),
      ),
    }));
    const withoutNulls = (text) =>
      JSON.parse(text, function (_, one) {
        return one === null && !Array.isArray(this) ? undefined : one;
      });
    return fc.assert(
      fc.asyncProperty(fc.array(value, { minLength: 1, maxLength: 3 }), async (values) => {
        const dataset = withJson(values.map((v) => ({ v })));
        const rows = await read(dataset, 'SELECT to_json({v: v}) FROM FILE');
        const expected = await recordsOf(dataset, { columns: 'v' });
        expect(withoutNulls(`[${rows}]`)).toEqual(withoutNulls(JSON.stringify(expected)));
      }),
      { numRuns: 60 },
    );
  });
});

describe('the Markdown archive', () => {
  it('has front matter that no title can break out of', async () => {
    const document = page('/docs/Caf%C3%A9.html?v=2', { json: { price: 3 } });
    document.metadata.title = 'no\n---\nurl: "x" \u2028\u0085\0#';
    const files = unzipSync(await exported(datasetOf([document, document]), { format: 'markdown' }));
    expect(Object.keys(files)).toEqual(['example.com/docs-café-v-2-0.md', 'example.com/docs-café-v-2-1.md']);
    const [, front, body] = strFromU8(Object.values(files)[0]).split(/^---$/m);
    expect(parseYaml(front)).toMatchObject({
      title: document.metadata.title,
      url: document.metadata.url,
      json: { price: 3 },
    });
    expect(body).toBe('\n\nText\n');
  });

  it('names files safely', () => {
    expect(['https://aux.example/', '..\\..\\a:b.pdf', 'http://[::1]/%2e%2e%2f%ff'].map(fileNameOf)).toEqual([
      '_aux.example/index-0.md',
      'files/a-b-pdf-1.md',
      '1/index-2.md',
    ]);
    expect(Buffer.byteLength(fileNameOf(`https://a.example/${'𠮷'.repeat(500)}`, 999_999).split('/')[1])).toBeLessThan(
      255,
    );
  });

  it('uses Zip64 past 65,535 files and past 4 GB', async () => {
    const file = (at) => ({ name: `${at}`, bytes: Buffer.alloc(0), modified: new Date(0) });
    let count = 0;
    unzipSync(await gather(zipBytes(Array.from({ length: 65_600 }, (_, at) => file(at)))), {
      filter: () => void count++,
    });
    expect(count).toBe(65_600);
    const far = await gather(zipBytes([file(0)], 2 ** 32));
    const end = far.indexOf('PK\x06\x06');
    expect(far.readBigUInt64LE(end - 8)).toBe(2n ** 32n);
    expect(Number(far.readBigUInt64LE(end + 48))).toBe(2 ** 32 + far.indexOf('PK\x01\x02'));
  });

  it('is refused for a job without Markdown', () =>
    expect(exported(datasetOf([page('/', { markdown: undefined })]), { format: 'markdown' })).rejects.toThrow(
      'no pages with Markdown',
    ));
});
