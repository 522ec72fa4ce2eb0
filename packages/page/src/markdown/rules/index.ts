import type { Kind, Rule } from '../tree.ts';
import { code } from './code.ts';
import { codeBlock } from './code-block.ts';
import { emphasis, strikethrough, strong } from './emphasis.ts';
import { heading } from './heading.ts';
import { image } from './image.ts';
import { item } from './item.ts';
import { link } from './link.ts';
import { list } from './list.ts';
import { math, mathBlock } from './math.ts';
import { paragraph } from './paragraph.ts';
import { quote } from './quote.ts';
import { cell, row, table } from './table.ts';

/** Each block writes the line breaks before it. Turndown writes text nodes itself. */
export const RULES: Partial<Record<Kind, Rule>> = {
  break: () => '  \n',
  divider: () => '\n\n---',
  cell,
  code,
  codeBlock,
  emphasis,
  heading,
  image,
  item,
  link,
  list,
  math,
  mathBlock,
  paragraph,
  quote,
  row,
  strikethrough,
  strong,
  table,
};
