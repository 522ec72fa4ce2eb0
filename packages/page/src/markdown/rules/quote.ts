import type { Rule } from '../tree.ts';

export const quote: Rule = (content) => {
  const lines = content.trimStart().split('\n');
  return `\n\n${lines.map((line) => (line ? `> ${line}` : '>')).join('\n')}`;
};
