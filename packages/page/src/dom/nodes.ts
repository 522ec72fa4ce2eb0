import { flagsOf } from './tags.ts';

export type Node = Element | Text;

export const DOCUMENT = '#document';
export const NO_ATTRIBUTES: readonly string[] = [];

export class Text {
  readonly nodeType = 3;
  parentNode: Element | null = null;
  previousSibling: Node | null = null;
  nextSibling: Node | null = null;
  data: string;

  constructor(data: string) {
    this.data = data;
  }

  get textContent(): string {
    return this.data;
  }
}

/** An element, or the document itself under the name `#document`. Comments and the doctype are not kept. */
export class Element {
  readonly nodeType = 1;
  parentNode: Element | null = null;
  previousSibling: Node | null = null;
  nextSibling: Node | null = null;
  firstChild: Node | null = null;
  lastChild: Node | null = null;
  /** The tag name in lower case. */
  readonly name: string;
  /** Lower-case names and their values, in turn. Copies share the array, so it is replaced and never changed. */
  attributes: readonly string[];
  /** Bits from `tags.ts`. */
  readonly flags: number;

  constructor(name: string, attributes = NO_ATTRIBUTES, flags = flagsOf(name)) {
    this.name = name;
    this.attributes = attributes;
    this.flags = flags;
  }

  getAttribute(name: string): string | undefined {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i += 2) if (attributes[i] === name) return attributes[i + 1];
    return undefined;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== undefined;
  }

  /** A new array at each call. */
  get childNodes(): Node[] {
    const nodes: Node[] = [];
    for (let node = this.firstChild; node; node = node.nextSibling) nodes.push(node);
    return nodes;
  }

  /** A new array at each call. */
  get children(): Element[] {
    const elements: Element[] = [];
    for (let node = this.firstChild; node; node = node.nextSibling) if (node.nodeType === 1) elements.push(node);
    return elements;
  }

  /** All text as written, that of scripts included. `visibleText` gives what a reader sees. */
  get textContent(): string {
    let text = '';
    for (let node = this.firstChild; node; node = following(node, this)) if (node.nodeType === 3) text += node.data;
    return text;
  }

  /** Adds a node that has no parent. */
  append<Child extends Node>(node: Child): Child {
    node.parentNode = this;
    node.previousSibling = this.lastChild;
    if (this.lastChild) this.lastChild.nextSibling = node;
    else this.firstChild = node;
    this.lastChild = node;
    return node;
  }

  /** Adds a node that has no parent. */
  insertBefore(node: Node, next: Node): void {
    node.parentNode = this;
    node.previousSibling = next.previousSibling;
    node.nextSibling = next;
    if (next.previousSibling) next.previousSibling.nextSibling = node;
    else this.firstChild = node;
    next.previousSibling = node;
  }

  shallowCopy(): Element {
    return new Element(this.name, this.attributes, this.flags);
  }
}

export function detach<Child extends Node>(node: Child): Child {
  const { parentNode, previousSibling, nextSibling } = node;
  if (previousSibling) previousSibling.nextSibling = nextSibling;
  else if (parentNode) parentNode.firstChild = nextSibling;
  if (nextSibling) nextSibling.previousSibling = previousSibling;
  else if (parentNode) parentNode.lastChild = previousSibling;
  node.parentNode = node.previousSibling = node.nextSibling = null;
  return node;
}

/** The next node under `root` in document order. */
export function following(node: Node, root: Node): Node | null {
  return (node.nodeType === 1 && node.firstChild) || after(node, root);
}

/** The next node under `root` that is not inside `node`. */
export function after(node: Node, root: Node): Node | null {
  for (let at: Node | null = node; at && at !== root; at = at.parentNode) if (at.nextSibling) return at.nextSibling;
  return null;
}
