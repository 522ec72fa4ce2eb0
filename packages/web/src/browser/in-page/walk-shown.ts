/// <reference lib="dom" />

/**
 * Runs in the page. Visits what is displayed under `root` in order, through open shadow roots and their slots.
 * `enter` answers what its node's children inherit, or nothing to skip them. `leave` follows an element's children.
 */
export function walkShown<State>(
  root: Node,
  initial: State,
  enter: (node: Node, style: CSSStyleDeclaration | undefined, state: State) => State | undefined,
  leave?: (style: CSSStyleDeclaration) => void,
): void {
  const OPAQUE = new Set(['noscript', 'iframe', 'textarea', 'select', 'canvas', 'video', 'audio']);
  // A form's fields hide its own properties of the same name.
  const read = <Key extends keyof Element>(element: Element, key: Key) => Reflect.get(Element.prototype, key, element);

  function childrenOf(element: Element): ArrayLike<Node> {
    if (OPAQUE.has(read(element, 'localName'))) return [];
    if (element instanceof HTMLDetailsElement && !element.open) return element.querySelectorAll(':scope > summary');
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    return assigned.length > 0 ? assigned : (read(element, 'shadowRoot')?.childNodes ?? read(element, 'childNodes'));
  }

  const stack: ([Node, State] | CSSStyleDeclaration)[] = [[root, initial]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (!Array.isArray(next)) {
      leave?.(next);
      continue;
    }
    const [node, inherited] = next;
    const style = node instanceof Element ? getComputedStyle(node) : undefined;
    if (style?.display === 'none' && node !== root) continue;
    const state = enter(node, style, inherited);
    if (state === undefined || !style || !(node instanceof Element)) continue;
    stack.push(style);
    if (style.contentVisibility === 'hidden') continue;
    for (const child of Array.from(childrenOf(node)).reverse()) stack.push([child, state]);
  }
}
