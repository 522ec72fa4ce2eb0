import { Element, Text } from '../../dom/nodes.ts';
import { isBlank } from '../../dom/text.ts';
import { findElement, walk } from '../../dom/walk.ts';

const CELL_NAMES = new Map([
  ['cell', 'td'],
  ['gridcell', 'td'],
  ['columnheader', 'th'],
  ['rowheader', 'th'],
]);

function copyInto(parent: Element, source: Element): void {
  for (let node = source.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === 3) parent.append(new Text(node.data));
    else copyInto(parent.append(node.shallowCopy()), node);
  }
}

/** The `<table>` that ARIA roles describe, or undefined if it holds another or has content outside its cells. */
export function tableFromRoles(root: Element): Element | undefined {
  if (findElement(root, (element) => /^(?:table|grid)$/.test(element.getAttribute('role') ?? ''))) return undefined;
  const table = new Element('table');
  let row: Element | undefined;
  let isComplete = true;
  walk(root, (node) => {
    if (node.nodeType === 3 || node.name === 'img') {
      isComplete &&= node.nodeType === 3 && isBlank(node.data);
      return false;
    }
    const role = node.getAttribute('role') ?? '';
    if (role === 'row') row = table.append(new Element('tr'));
    const name = CELL_NAMES.get(role);
    if (!name || !row) return isComplete;
    copyInto(row.append(new Element(name, ['colspan', node.getAttribute('aria-colspan') ?? '1'])), node);
    return false;
  });
  return isComplete && row ? table : undefined;
}
