import type { StructureFormat } from '@sheaf/contract';
import { LIMITS } from '@sheaf/contract';
import { makeStructure, parseMarkdown } from '@sheaf/markdown';
import MarkdownIt from 'markdown-it';
import { elapsedMs, medianTimes, type Section } from '../support/measure.ts';
import { repeat, seededRandom, wordsFrom } from '../support/pages.ts';

const ROUNDS = 5;
const FORMATS: StructureFormat[] = [
  { type: 'tree' },
  { type: 'sections' },
  { type: 'linkDetails' },
  { type: 'codeBlocks' },
];

/** A manual of just under `bytes`: short sections with prose, links, a list and code, and a table in every fourth. */
function manual(bytes: number): { text: string; sections: number } {
  const words = wordsFrom(seededRandom(1));
  const parts: string[] = [];
  for (let size = 0; ; ) {
    const index = parts.length;
    const table = `| Name | Note |\n|---|---|\n${repeat(4, () => `| ${words(2)} | ${words(5)} |\n`)}\n`;
    const part = `${'#'.repeat(1 + (index % 3))} ${words(4)}

${words(30)}, [${words(2)}](https://example.com/${index}) and **${words(2)}**.
${words(25)} \`${words(1)}\`.

${repeat(3, () => `- ${words(7)}\n`)}
\`\`\`js
mill(${index});
\`\`\`

${index % 4 ? '' : table}`;
    size += part.length;
    if (size > bytes) return { text: parts.join(''), sections: parts.length };
    parts.push(part);
  }
}

const structureOf = (text: string, formats = FORMATS) => makeStructure(parseMarkdown(text), formats);

export const structure: Section = async () => {
  const small = manual(LIMITS.markdownBytes / 10);
  const large = manual(LIMITS.markdownBytes);
  const markdownIt = new MarkdownIt({ html: true });
  const time = await medianTimes(ROUNDS, {
    bare: () => markdownIt.parse(small.text, {}),
    ours: () => structureOf(small.text),
  });
  const largeTime = await elapsedMs(() => structureOf(large.text));
  const chunking = await medianTimes(1, { chunks: () => structureOf(small.text, [{ type: 'chunks' }]) });
  return [
    {
      name: 'Tree, sections, links and code, against a markdown-it parse',
      value: time('ours') / time('bare'),
      unit: 'times',
      atMost: 2,
    },
    { name: 'Sections a second', value: (small.sections / time('ours')) * 1000, unit: '/s', atLeast: 4000 },
    { name: 'Time for 16 MB, against 1.6 MB', value: largeTime / time('ours'), unit: 'times', atMost: 12 },
    {
      name: 'Markdown cut into chunks of 512 tokens',
      value: small.text.length / 1000 / chunking('chunks'),
      unit: 'MB/s',
    },
  ];
};
