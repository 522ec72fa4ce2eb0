import { after, type Element, following, type Node } from './nodes.ts';

/**
 * Visits `root` and all under it in document order, without recursion.
 * When `enter` returns false, the node's children and its `leave` are skipped.
 */
export function walk(root: Node, enter: (node: Node) => unknown, leave?: (element: Element) => void): void {
  let node = root;
  for (;;) {
    if (enter(node) !== false && node.nodeType === 1) {
      if (node.firstChild) {
        node = node.firstChild;
        continue;
      }
      leave?.(node);
    }
    while (node !== root && !node.nextSibling && node.parentNode) {
      node = node.parentNode;
      leave?.(node);
    }
    if (node === root || !node.nextSibling) return;
    node = node.nextSibling;
  }
}

/** The first element under `root` that passes the test. As in a browser, a template's content is not searched. */
export function findElement(root: Element, test: (element: Element) => boolean): Element | undefined {
  let node = root.firstChild;
  while (node) {
    if (node.nodeType === 1 && test(node)) return node;
    node = node.nodeType === 1 && node.name === 'template' ? after(node, root) : following(node, root);
  }
  return undefined;
}

export function findElements(root: Element, test: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  findElement(root, (element) => {
    if (test(element)) found.push(element);
    return false;
  });
  return found;
}

/** The element itself or its nearest ancestor that passes the test. */
export function closest(start: Element | null, test: (element: Element) => boolean): Element | undefined {
  for (let element = start; element; element = element.parentNode) if (test(element)) return element;
  return undefined;
}
