import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { jsonToMarkdown } from '../src/from-json/index.ts';

const parser = new MarkdownIt({ html: true, linkify: true });
const shown = ({ type, content }) => (type === 'text' ? content : content === '<br>' ? '\n' : '');
const visibleText = (markdown) =>
  parser
    .parse(markdown, {})
    .map(({ children }) => children?.map(shown).join('') ?? '')
    .join('\0');

function textsOf(value) {
  if (Array.isArray(value)) return value.flatMap(textsOf);
  return value && typeof value === 'object' ? Object.entries(value).flatMap(textsOf) : [String(value)];
}

const nest = (levels) => (levels === 0 ? 'leaf' : levels % 2 ? [nest(levels - 1), 1] : { key: nest(levels - 1) });

describe('jsonToMarkdown', () => {
  it('writes records as a table of all their keys', () => {
    expect(jsonToMarkdown([{ a: 'x|y', constructor: null }, { b: { c: [1, 2], d: 'e\nf' } }])).toBe(
      '| a | constructor | b |\n| --- | --- | --- |\n| x\\|y | null |  |\n|  |  | c: \\[ 1, 2 \\], d: e<br>f |',
    );
  });

  it('writes plain keys first, then a heading for each other', () => {
    expect(jsonToMarkdown({ tags: ['a', -1], name: 'Oak', size: { cm: 2 }, none: [] })).toBe(
      '- **name:** Oak\n- **none:** \\[\\]\n\n# tags\n\n- a\n- -1\n\n# size\n\n- **cm:** 2',
    );
  });

  it('writes sparse records in linear space', () => {
    const records = Array.from({ length: 90 }, (_, index) => ({ [`k${index}`]: index }));
    expect(jsonToMarkdown(records).length).toBeLessThan(4 * JSON.stringify(records).length);
  });

  it('goes 100 levels deep, and refuses more', () => {
    expect(visibleText(jsonToMarkdown(nest(100)))).toContain('leaf');
    expect(() => jsonToMarkdown(nest(101))).toThrow('100 levels');
  });

  it('shows every key and leaf', () => {
    const pieces = [...'\\*_`[]()<>&#|~-+=!:. \t\n\u00a0a1é😀', '&amp;', '<b>', '---', '1. ', '    ', 'http://a.test/'];
    const text = fc.string({ unit: fc.constantFrom(...pieces, '__proto__'), maxLength: 5 });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        text,
        fc.constantFrom(null, true, -1.5),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.array(tie('record'), { maxLength: 3 }),
        tie('record'),
      ),
      record: fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    }));
    fc.assert(
      fc.property(value, (json) => {
        const visible = visibleText(jsonToMarkdown(json));
        for (const each of textsOf(json)) expect(visible).toContain(each);
      }),
      { numRuns: 300 },
    );
  });
});
