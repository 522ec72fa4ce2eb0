type LeafKind = 'text' | 'raw' | 'break' | 'code' | 'image' | 'math';
type SpanKind = 'link' | 'strong' | 'emphasis' | 'strikethrough';
type BlockKind = 'root' | 'paragraph' | 'heading' | 'quote' | 'list' | 'item' | 'codeBlock' | 'mathBlock' | 'divider';
type TableKind = 'table' | 'row' | 'cell';
export type Kind = LeafKind | SpanKind | BlockKind | TableKind;

/**
 * A node of the tree that turndown is given: the page's content reshaped to what Markdown can say.
 *
 * White space, escapes and blank nodes are settled while this tree is built. So it shows turndown only what its walk
 * needs, and leaves it no cause to copy the tree or to read the text of each subtree, which takes quadratic time.
 */
export class MarkdownNode {
  readonly nodeType: 1 | 3;
  readonly nodeName: Kind;
  /** The text of a leaf, the address of a link, or the marker of a heading or an item. */
  nodeValue: string;
  /** The description of an image, or the language of code. */
  readonly label: string;
  readonly childNodes: MarkdownNode[] = [];
  parentNode: MarkdownNode | null = null;
  previous: MarkdownNode | undefined = undefined;
  /** Never blank. */
  readonly textContent = '.';
  /** Turndown leaves the text and the edges of code alone. */
  isCode = true;

  constructor(kind: Kind, value = '', label = '') {
    this.nodeType = kind === 'text' || kind === 'raw' ? 3 : 1;
    this.nodeName = kind;
    this.nodeValue = value;
    this.label = label;
  }

  get last(): MarkdownNode | undefined {
    return this.childNodes.at(-1);
  }

  append(child: MarkdownNode): MarkdownNode {
    child.parentNode = this;
    child.previous = this.last;
    this.childNodes.push(child);
    return child;
  }

  cloneNode(): this {
    return this;
  }
}

/** Writes one kind of node, given the Markdown of its children. */
export type Rule = (content: string, node: MarkdownNode) => string;
