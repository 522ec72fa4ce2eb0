import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openInstance } from '../src/engine/instance.ts';
import { bounds, engineOf, jobOf, never, page } from './support.ts';

const { engine, answer, rows, refusal } = engineOf(64);
const job = jobOf([page('/')]);

it.each([
  ['9007199254740991::BIGINT', 9007199254740991],
  ['9007199254740993::BIGINT', '9007199254740993'],
  ['-19.90', -19.9],
  ['12345678901234567.89', '12345678901234567.89'],
  ["['nan'::DOUBLE, '-inf'::DOUBLE, 1e999]", ['NaN', '-Infinity', 'Infinity']],
  ['1.1::FLOAT', 1.1],
  ["[DATE '2024-02-29', DATE 'infinity']", ['2024-02-29', 'infinity']],
  ["TIMESTAMP '2024-02-29 10:00:00.123456'", '2024-02-29T10:00:00.123456'],
  ['INTERVAL 3 DAY', '3 days'],
  ["'hi'::BLOB", 'aGk='],
  ['(1, NULL)', [1, null]],
  ["{'__proto__': 1}", JSON.parse('{"__proto__": 1}')],
  ["MAP {'a': {'b': 2::BIGINT}}", [{ key: 'a', value: { b: 2 } }]],
  [`['{"a": [1]}'::JSON, '[NaN]'::JSON]`, [{ a: [1] }, '[NaN]']],
  ['NULL', null],
])('gives %s faithfully', async (expression, value) => {
  expect(await rows(job, `SELECT ${expression} AS value`)).toEqual([{ value }]);
});

it('takes comments, closing semicolons and repeated names', async () => {
  expect(await rows(job, "/* ; */ SELECT ';' AS a, 2 AS a; ; -- done;")).toEqual([{ a: ';', a_1: 2 }]);
  expect(await rows(job, '; SELECT count(*) FROM pages;')).toEqual([{ 'count_star()': 1 }]);
  expect(await rows(job, "; SELECT ';' AS a")).toEqual([{ a: ';' }]);
  expect(await rows(job, 'SHOW TABLES')).toHaveLength(9);
});

it('binds parameters', async () => {
  const text = "'; DROP TABLE pages; --";
  expect(await rows(job, 'SELECT ? AS a, ? AS b, ? AS c', { params: [text, 1e30, null] })).toEqual([
    { a: text, b: 1e30, c: null },
  ]);
  const named =
    "SELECT $Codes AS a, $o->>'k' AS b, 'x' IN $none AS c FROM pages WHERE status_code IN $codes AND fetched_at > $day";
  expect(
    await rows(job, named, { params: { codes: [200, null], o: { k: 'v' }, none: [], day: '2025-01-01' } }),
  ).toEqual([{ a: [200, null], b: 'v', c: false }]);
  expect(await refusal(job, 'SELECT $a')).toMatch(/^BAD_REQUEST \$a has no value/);
  expect(await refusal(job, 'SELECT ?', { params: [1, 2] })).toMatch(/^BAD_REQUEST .* no parameter \$2/);
  expect(await refusal(job, 'SELECT ?', { params: [[1, 'a']] })).toMatch(/^BAD_REQUEST \$1 must be a list of/);

  const parameters = { day: { type: 'date', default: '2024-02-28' }, at: { type: 'timestamp', list: true } };
  const typed = 'SELECT $day + 1 AS day, $at AS at';
  expect(await rows(job, typed, { parameters, params: { at: ['2025-01-31 09:30:00.25+01:00'] } })).toEqual([
    { day: '2024-02-29', at: ['2025-01-31T08:30:00.25Z'] },
  ]);
  expect(await refusal(job, typed, { parameters, params: { day: '2023-02-29', at: null } })).toMatch(
    /\$day must be a date/,
  );
});

it.each([
  [{ sql: 'SELECT anything FROM records WHERE price < $a', parameters: { a: { type: 'number' } } }, /^sound/],
  [{ sql: 'SELECT titel FROM pages' }, /"title"/],
  [{ sql: 'FROM records, page' }, /Did you mean "pages"/],
  [{ sql: 'SELECT $a' }, /Declare it/],
  [{ sql: 'SELECT 1', parameters: { a: { type: 'string' } } }, /no parameter \$a/],
  [{ sql: 'SELECT $a', parameters: { a: { type: 'integer', default: 1.5 } } }, /must be an integer/],
])('checks %j', async (definition, verdict) => {
  const said = await engine.check(definition, never).catch(({ message }) => message);
  expect(said ?? 'sound').toMatch(verdict);
});

it('reaches no file, server, extension or setting, even with the statement unchecked', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sheaf-sql-'));
  const file = join(folder, 'own.csv');
  writeFileSync(file, 'a\n1\n');
  let connections = 0;
  const server = createServer((_, response) => response.end('a\n1\n')).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const instance = await openInstance(2 ** 26);
  onTestFinished(() => {
    instance.closeSync();
    server.close();
    rmSync(folder, { recursive: true });
  });

  const connection = await instance.connect();
  for (const sql of [
    `FROM '${file}'`,
    `FROM read_text('${file}')`,
    `FROM glob('${folder}/*')`,
    `FROM '${origin}/own.csv'`,
    `COPY (SELECT 1) TO '${folder}/out.csv'`,
    `ATTACH '${folder}/out.db'`,
    `INSTALL httpfs FROM '${origin}'`,
    `LOAD '${file}'`,
    'SET enable_external_access = true',
    "SET memory_limit = '1TB'",
  ]) {
    expect(await refusal(job, sql), sql).toMatch(/^INVALID_QUERY/);
    await expect(connection.run(sql), sql).rejects.toThrow(/disabled|locked|requires the extension/);
  }
  expect([connections, readdirSync(folder)]).toEqual([0, ['own.csv']]);
});

it.each([
  ['DELETE FROM pages', /read-only/],
  ['SELECT 1; DROP TABLE pages', /read-only/],
  ['SELECT 1; SELECT 2', /one statement/],
  ['-- nothing', /one statement/],
  ['PIVOT pages ON url', /must list its values/],
  ['SELEC 1', /syntax error at or near "SELEC"/],
  ["SELECT current_setting('threads')", /not available/],
  ['FROM pg_catalog.pg_settings', /not available/],
  ['SELECT (FROM Enable_Logging())', /not available/],
  ["FROM query('FROM pages')", /not available/],
  ["SELECT max(CASE WHEN i = 900000 THEN error('late') ELSE i END) FROM range(1000000) t(i)", /late/],
])('refuses %s', async (sql, reason) => {
  const said = await refusal(job, sql);
  expect(said).toMatch(/^INVALID_QUERY/);
  expect(said).toMatch(reason);
});

it('keeps to its limits of rows, bytes, memory and time', async () => {
  const three = { bounds: { ...bounds, rows: 3 } };
  expect(await answer(job, 'FROM range(3)', three)).toMatchObject({ truncated: false, rows: { length: 3 } });
  expect(await answer(job, 'FROM range(1000000000000)', three)).toMatchObject({ truncated: true, rows: { length: 3 } });
  expect(await refusal(job, "SELECT repeat('x', 600000) FROM range(2)")).toMatch(/^QUERY_TOO_COSTLY .* at row 2/);
  expect(await refusal(job, 'SELECT count(DISTINCT range) FROM range(1000000000)')).toMatch(
    /^QUERY_TOO_COSTLY .* 64 MB/,
  );
  const endless = { sql: 'SELECT sum(range) FROM range(1000000000000)', bounds };
  await expect(engine.query(job, endless, AbortSignal.timeout(50))).rejects.toThrow(/interrupt/i);
  expect(await rows(job, 'SELECT page FROM pages')).toEqual([{ page: 0 }]);
});
