import type { Node } from '@sheaf/page';
import { BLOCK, parseHtml, UNSEEN, walk } from '@sheaf/page';
import type { Fact } from '../fact.ts';

/** Only real tags count, so that "a <b" and "List<T>" stay as they are. */
const TAG = /<\/?(?:p|br|div|span|a|b|i|u|em|strong|[ou]l|li|h[1-6]|img|table|su[bp]|font|section)(?:\s[^<>]*)?\/?>/i;
const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]+);/i;
/** Templates often escape text that was escaped already. */
const DECODINGS = 3;

/** The text under a node, with a line break at each block. */
export function linesUnder(root: Node): string {
  let text = '';
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) text += node.data.replace(/\s+/g, ' ');
      else if (node.flags & UNSEEN) return false;
      else if (node.flags & BLOCK || node.name === 'br') text += '\n';
      return true;
    },
    (element) => {
      if (element.flags & BLOCK) text += '\n';
    },
  );
  return text;
}

function decoded(written: string): string {
  let text = written;
  for (let round = 0; round < DECODINGS; round++) {
    const hasTags = TAG.test(text);
    if (!hasTags && !ENTITY.test(text)) break;
    text = linesUnder(parseHtml((hasTags ? text : text.replaceAll('<', '&lt;')).replaceAll('\n', '<br>')));
  }
  return text;
}

export const splitLines = (text: string): string[] =>
  text
    .split(/[\n\r]/)
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter(Boolean);

/** A string of structured data as plain text: pages leave entities and HTML in them. */
export function machineFact(written: string): Fact[] {
  const isAddress = /^https?:\/\/\S+$/.test(written);
  const lines = splitLines(isAddress ? written.replaceAll('&amp;', '&') : decoded(written));
  if (!lines.length) return [];
  return [{ text: lines.join('\n'), method: 'structuredData', isMachine: true, ...(lines.length > 1 && { lines }) }];
}
