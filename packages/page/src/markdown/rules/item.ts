import type { Rule } from '../tree.ts';

export const item: Rule = (content, { nodeValue: marker }) =>
  `\n${marker} ${content.trimStart().replace(/\n(?=[^\n])/g, `\n${' '.repeat(marker.length + 1)}`)}`;
