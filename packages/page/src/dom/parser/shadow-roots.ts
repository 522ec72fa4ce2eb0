import { detach, type Element, type Node } from '../nodes.ts';
import { findElements } from '../walk.ts';

/** Replaces a host's children by its declarative shadow root with the slots filled, which is what a browser displays. */
export function composeShadowRoot(template: Element): void {
  const host = template.parentNode;
  if (!host) return;
  detach(template);
  const assigned = new Map<string, Node[]>();
  for (const child of host.childNodes) {
    const name = (child.nodeType === 1 && child.getAttribute('slot')) || '';
    const nodes = assigned.get(name) ?? [];
    nodes.push(detach(child));
    assigned.set(name, nodes);
  }
  for (const slot of findElements(template, (element) => element.name === 'slot')) {
    const name = slot.getAttribute('name') ?? '';
    const nodes = assigned.get(name);
    if (!nodes) continue;
    assigned.delete(name);
    while (slot.firstChild) detach(slot.firstChild);
    for (const node of nodes) slot.append(node);
  }
  while (template.firstChild) host.append(detach(template.firstChild));
}
