import fc from 'fast-check';
import { makeStructure, parseMarkdown } from '../src/index.ts';

export const format = async (text, type, options = {}) =>
  (await makeStructure(parseMarkdown(text), [{ type, ...options }]))[type];

const word = fc.constantFrom(
  'mill',
  'Grain',
  '1987',
  'über',
  '水車小屋',
  '😀',
  'end.',
  '<|endoftext|>'.replaceAll('|', '\\|'),
  '**bold**',
  'x'.repeat(150),
);
const line = fc.array(word, { minLength: 1, maxLength: 12 }).map((words) => words.join(' '));
const lines = fc.array(line, { minLength: 1, maxLength: 6 });
const leaf = fc.oneof(
  fc.tuple(fc.integer({ min: 1, max: 6 }), word).map(([level, title]) => `${'#'.repeat(level)} ${title}`),
  lines.map((all) => all.join('\n')),
  lines.map((all) => `\`\`\`js\n${all.join('\n')}\n\`\`\``),
  lines.map((all) => `| a | b |\n|---|---|\n${all.map((cell) => `| ${cell} | 1 |`).join('\n')}`),
  lines.map((all) => all.map((item) => `- ${item}`).join('\n')),
);
const block = fc.oneof(
  { arbitrary: leaf, weight: 4 },
  leaf.map((text) => text.replace(/^/gm, '> ')),
  leaf.map((text) => `1. ${text.replaceAll('\n', '\n   ')}`),
);

/** Well-formed documents. */
export const documents = fc.array(block, { maxLength: 10 }).map((blocks) => blocks.join('\n\n'));

/** Markup in any order. */
export const soups = fc
  .array(
    fc.constantFrom(
      ...'\n,\n,\n\n, ,    ,\t,# ,## ,> ,- ,1. ,```,~,*,_,[,],(x),|,|-|,===,<b>,\\,word,語,😀,www.a.bc,a@b.cd,[a]: b'.split(
        ',',
      ),
    ),
    { maxLength: 80, size: 'max' },
  )
  .map((parts) => parts.join(''));
