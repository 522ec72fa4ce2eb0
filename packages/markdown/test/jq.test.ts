import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { checkJq, runJq } from '../src/jq/index.ts';

const MB = 2 ** 20;
const failure = (code, text) => ({ code, message: expect.stringContaining(text) });

describe('jq', () => {
  it.each([
    ['.a[]', [1, 2]],
    ['empty', []],
    ['-.a[0]', [-1]],
    ['"É😀\\n" | test("é"; "i"), .', [true, 'É😀\n']],
    ['nan', [null]],
    ['1, halt, 2', [1]],
    ['env, $ENV, input_filename', [{}, {}, '<stdin>']],
    ['"x" * 2e7 | length, (86400 | todate | ., fromdate)', [2e7, '1970-01-02T00:00:00Z', 86400]],
  ])('answers %s', async (query, outputs) => {
    expect(await runJq(query, { a: [1, 2] })).toEqual(outputs);
  });

  it('gives any JSON value back', () =>
    fc.assert(
      fc.asyncProperty(fc.json(), async (json) => {
        const value = JSON.parse(json);
        expect(JSON.stringify(await runJq('.', value))).toBe(JSON.stringify([value]));
      }),
      { numRuns: 30 },
    ));

  it.each([
    ['.[', 'syntax error'],
    ['--version', 'version/0 is not defined'],
    ['$__prog_args', 'is not defined'],
    ['import "package" as $p {search: "."}; $p', 'module not found'],
    ['.\0 | 1', 'NUL'],
  ])('refuses to compile %j', async (query, message) => {
    await expect(checkJq(query)).rejects.toMatchObject(failure('INVALID_QUERY', message));
  });

  it('runs nothing when it checks', async () => {
    await expect(checkJq('error("ran")')).resolves.toBeUndefined();
  });

  it('reports a failure after outputs and debugging', async () => {
    await expect(runJq('(range(500) | debug), error("late")', 1)).rejects.toMatchObject(
      failure('INVALID_QUERY', 'late'),
    );
  });

  it.each([
    ['def f: f; f', { jqMs: 50 }, '0.05 s'],
    ['def f: 1 + f; f', { jqMemoryBytes: 8 * MB }, '8 MB of memory'],
    ['"x" * 1e5 | range(20) as $i | .', { jqOutputBytes: MB }, '1 MB of output'],
    ['reduce range(1e5) as $i (0; [.])', {}, 'nests too deeply'],
    ['reduce range(1500) as $i (0; [.])', {}, 'nests too deeply'],
  ])('stops %s, and answers the next query', async (query, limits, message) => {
    await expect(runJq(query, 1, limits)).rejects.toMatchObject(failure('QUERY_TOO_COSTLY', message));
    expect(await runJq('., [inputs]', 2)).toEqual([2, []]);
  });

  it('keeps callers apart', async () => {
    expect(await Promise.all([1, 2, 3].map((n) => runJq('. * 2', n)))).toEqual([[2], [4], [6]]);
  });

  it('leaves the log and the exit code alone', async () => {
    const spies = [vi.spyOn(console, 'error'), vi.spyOn(console, 'log'), vi.spyOn(process.stderr, 'write')];
    const { exitCode } = process;
    await expect(runJq('debug | stderr | halt_error(3)', 'why')).rejects.toMatchObject(failure('INVALID_QUERY', 'why'));
    expect(process.exitCode).toBe(exitCode);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });
});
