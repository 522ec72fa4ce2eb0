import { Element, Text } from '../dom/nodes.ts';
import { isHidden } from '../dom/text.ts';
import { walk } from '../dom/walk.ts';
import { redactAttribute, seamOf } from './markup.ts';
import { type Piece, redactCode, redactPieces, redactText } from './text.ts';

/** An address in angle brackets, left unescaped, is parsed as the name of a tag or an attribute. */
function copyOf(element: Element): Element {
  const attributes = element.attributes.map((value, index, all) =>
    index % 2 ? redactAttribute(element, all[index - 1] ?? '', value) : redactText(value),
  );
  return new Element(element.name.includes('@') ? 'span' : element.name, attributes, element.flags);
}

/** A copy of the tree with its texts, attributes and scripts masked. */
export function redactTree(root: Element): Element {
  const top = copyOf(root);
  const pieces: Piece[] = [];
  const texts = new Map<Text, Piece>();
  let parent = top;
  let hider: Element | undefined;
  walk(
    root,
    (node) => {
      if (node === root) return;
      if (node.nodeType === 1) {
        parent = parent.append(copyOf(node));
        if (isHidden(node)) hider ??= node;
        pieces.push(...seamOf(node, true));
      } else if (parent.name === 'script') parent.append(new Text(redactCode(node.data)));
      else {
        const piece = { text: node.data, isHidden: hider !== undefined };
        pieces.push(piece);
        texts.set(parent.append(new Text('')), piece);
      }
    },
    (element) => {
      if (hider === element) hider = undefined;
      pieces.push(...seamOf(element, false));
      parent = parent.parentNode ?? top;
    },
  );
  redactPieces(pieces);
  for (const [node, { text }] of texts) node.data = text;
  return top;
}
