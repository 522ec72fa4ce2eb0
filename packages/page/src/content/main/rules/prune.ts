import { detach, type Element, type Node } from '../../../dom/nodes.ts';
import type { Choice } from './choice.ts';

/** Removes what was not chosen, with every element that holds nothing else. */
export function prune({ page, kept, pictures }: Choice): void {
  const holders = new Set<Element>([page.body]);
  const dropped: Node[] = [...page.choosers];
  const sort = (leaf: Node, isKept: boolean) => {
    if (!isKept) dropped.push(leaf);
    else for (let at = leaf.parentNode; at && !holders.has(at); at = at.parentNode) holders.add(at);
  };
  page.blocks.forEach(({ leaves }, index) => {
    for (const leaf of leaves) sort(leaf, kept[index] === 1);
  });
  for (const picture of page.pictures) sort(picture.element, pictures.has(picture));
  for (let node of dropped) {
    while (node.parentNode && !holders.has(node.parentNode)) node = node.parentNode;
    // A cell is emptied instead, or those after it would move into the wrong columns.
    if (node.nodeType === 1 && (node.name === 'td' || node.name === 'th')) node.childNodes.forEach(detach);
    else detach(node);
  }
}
