import type { Rule } from '../tree.ts';

/** A sub-list follows its item's text directly, unless its first number would read as part of that text. */
export const list: Rule = (content, { parentNode, previous }) => {
  const items = content.trimStart();
  const isTight = parentNode?.nodeName === 'item' && previous?.nodeName === 'paragraph' && /^(?:-|1\.) /.test(items);
  return (isTight ? '\n' : '\n\n') + items;
};
