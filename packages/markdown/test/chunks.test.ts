import fc from 'fast-check';
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';
import { expect, it } from 'vitest';
import { documents, format, soups } from './support.ts';

const contents = async (text, options) => (await format(text, 'chunks', options)).map(({ content }) => content);
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it('loses nothing, points at the source and never passes maxTokens', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(documents, soups),
      fc.record({
        maxTokens: fc.integer({ min: 16, max: 120 }),
        headingLevel: fc.nat(6),
        overlapPercent: fc.constantFrom(0, 20, 50),
      }),
      async (text, options) => {
        let covered = 0;
        for (const { content, tokens, start, end } of await format(text, 'chunks', options)) {
          expect(tokens).toBe(countTokens(content, { disallowedSpecial: new Set() }));
          expect(tokens).toBeLessThanOrEqual(options.maxTokens);
          expect(content.isWellFormed()).toBe(true);
          if (/```|\|/.test(content)) expect(content).toContain(text.slice(start, end));
          else expect(content).toBe(text.slice(start, end));
          expect(text.slice(covered, start).trim()).toBe('');
          expect(end).toBeGreaterThan(covered);
          if (!options.overlapPercent) expect(start).toBeGreaterThanOrEqual(covered);
          covered = end;
        }
        expect(text.slice(covered).trim()).toBe('');
      },
    ),
  ));

it('starts at headings, and leaves none alone', async () =>
  expect(await format('---\na: 1\n---\nx\n# A\n## B\ny\n### C\nz\n## D\n<|endoftext|>', 'chunks')).toMatchObject([
    { index: 0, content: 'x', heading: null, breadcrumb: '', start: 13 },
    { index: 1, content: '# A\n## B\ny\n### C\nz', heading: 'B', breadcrumb: 'A > B' },
    { index: 2, content: '## D\n<|endoftext|>', heading: 'D', breadcrumb: 'A > D' },
  ]));

it('cuts a paragraph at sentences, and keeps its heading with the first', async () => {
  const parts = await contents(`# A\n\n${numbered(20, (n) => `The mill ground sack ${n}.`).join(' ')}`, {
    maxTokens: 30,
  });
  expect(parts.length).toBeGreaterThan(3);
  for (const part of parts) expect(part).toMatch(/^(# A\n\n)?The .*\.$/);
});

it('repeats the header of a long table', async () => {
  const header = '| No | Name |\n|---|---|\n';
  const rows = numbered(40, (n) => `| ${n} | mill |`);
  const parts = await contents(header + rows.join('\n'), { maxTokens: 50 });
  expect(parts.length).toBeGreaterThan(3);
  expect(parts.every((part) => part.startsWith(header))).toBe(true);
  expect(parts.flatMap((part) => part.split('\n').slice(2))).toEqual(rows);
});

it.each(['', '> '])('fences each part of long code after %j', async (margin) => {
  const lines = numbered(40, (n) => `  grind(${n})`);
  const parts = await contents(['~~~~py', ...lines, '~~~~'].map((line) => margin + line).join('\n'), { maxTokens: 40 });
  expect(parts.length).toBeGreaterThan(3);
  const blocks = await Promise.all(parts.map((part) => format(part, 'codeBlocks', { language: 'py' })));
  expect(
    blocks
      .flat()
      .map(({ code }) => code)
      .join('\n'),
  ).toBe(lines.join('\n'));
  for (const part of parts) expect((await format(part, 'validation')).valid).toBe(true);
});

it('keeps whole a code block that fits alone', async () => {
  const code = `\`\`\`\n${numbered(8, (n) => `grind(${n})`).join('\n')}\n\`\`\``;
  expect(await contents(`# A heading\n\n${code}\n\nAfter.`, { maxTokens: countTokens(code) })).toContain(code);
});

it('overlaps within a section by whole words', async () => {
  const text = `${numbered(200, (n) => `word${n}`).join(' ')}\n# Next\nText`;
  const parts = await format(text, 'chunks', { maxTokens: 40, overlapPercent: 25 });
  expect(parts.pop().content).toBe('# Next\nText');
  for (const [index, { start, content }] of parts.slice(1).entries()) {
    expect(content).toMatch(/^word/);
    expect(start).toBeLessThan(parts[index].end);
    expect(countTokens(text.slice(start, parts[index].end))).toBeLessThanOrEqual(10);
  }
});

it('cuts a long run without spaces', async () => {
  const text = 'a😀'.repeat(20_000);
  const parts = await contents(text);
  expect(parts.join('')).toBe(text);
  expect(parts.every((part) => part.isWellFormed() && countTokens(part) <= 512)).toBe(true);
});

it('counts the tokens of a text that is read in slices', async () => {
  const text = 'The mill,  and 12 sacks.\n\nGrain '.repeat(20_000);
  expect(await format(text, 'chunks', { maxTokens: 1_000_000 })).toMatchObject([{ tokens: countTokens(text.trim()) }]);
});
