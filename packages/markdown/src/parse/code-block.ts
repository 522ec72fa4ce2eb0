import type { StateBlock, Token } from 'markdown-it';
import type { BlockOf } from '../document.ts';

export const withoutFinalNewline = (text: string): string => (text.endsWith('\n') ? text.slice(0, -1) : text);

export const lineText = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line], state.eMarks[line]).trim();

export function codeBlockNode(
  { type, content, info: written, markup }: Token,
  state: StateBlock,
): BlockOf<'code_block'> {
  const node: BlockOf<'code_block'> = {
    type: 'code_block',
    text: withoutFinalNewline(content),
    fenced: type === 'fence',
  };
  if (!node.fenced) return node;
  const info = state.md.utils.unescapeAll(written).trim();
  const [language] = info.split(/\s/, 1);
  if (language) node.language = language;
  if (info !== language) node.info = info;
  node.fence_char = markup.charAt(0);
  node.fence_length = markup.length;
  return node;
}

/** A closed fence has two lines more than its code. */
export function isUnclosedFence({ type, content, map, markup }: Token, state: StateBlock): boolean {
  if (type !== 'fence' || !map) return false;
  const codeLines = content ? withoutFinalNewline(content).split('\n').length : 0;
  return map[1] - map[0] < codeLines + 2 || !lineText(state, map[1] - 1).includes(markup);
}
