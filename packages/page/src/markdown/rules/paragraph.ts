import { escapeLineStarts } from '../escape.ts';
import type { Rule } from '../tree.ts';

/** A link whose code holds `]:` would be read as a reference's definition, and vanish. */
const READS_AS_DEFINITION = /^\[(?:[^\\[\]]|\\.){0,999}\]:/;

export const paragraph: Rule = (content, { parentNode }) => {
  // A cell's text never starts a line.
  if (parentNode?.nodeName === 'cell') return `\n\n${content}`;
  return `\n\n${READS_AS_DEFINITION.test(content) ? '&#32;' : ''}${escapeLineStarts(content)}`;
};
