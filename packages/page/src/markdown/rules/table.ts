import type { Rule } from '../tree.ts';

export const table: Rule = (content) => `\n${content}`;

/** The first row is the header. */
export const row: Rule = (content, { previous, childNodes }) =>
  previous ? `\n|${content}` : `\n|${content}\n|${' --- |'.repeat(childNodes.length)}`;

/** A row is one line, so each block of a cell ends in `<br>`. */
export const cell: Rule = (content) => {
  const lines = content.replaceAll('|', '\\|').split('\n');
  return ` ${lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('<br>')} |`;
};
