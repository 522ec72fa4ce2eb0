import { escapeLineStarts } from '../escape.ts';
import type { Rule } from '../tree.ts';

/** A cell's text never starts a line. */
export const paragraph: Rule = (content, { parentNode }) =>
  `\n\n${parentNode?.nodeName === 'cell' ? content : escapeLineStarts(content)}`;
