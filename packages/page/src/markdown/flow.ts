import type { Element } from '../dom/nodes.ts';
import { Line } from './inline/line.ts';
import { nest } from './inline/nest.ts';
import { MarkdownNode } from './tree.ts';

/** Adds one element to the flow. */
export type ElementReader = (element: Element, flow: Flow) => void;

/** Each level indents all the lines inside it, so unbounded nesting would be quadratic. Readers get lost far sooner. */
const MAX_NESTING = 12;

/** Lays HTML out as Markdown blocks: inline content gathers in a line, and the edge of a block ends that line. */
export class Flow {
  readonly source: Element;
  readonly baseUrl: string;
  readonly line = new Line();
  container = new MarkdownNode('root');
  /** The marker of the heading being read. All that is inside a heading stays on its one line. */
  heading = '';
  inCell = false;
  /** Whether a line break in the text is displayed as one. */
  keepsBreaks = false;
  /** The innermost HTML list, with the number of its next item. */
  list: { next: number; step: number; node: MarkdownNode | undefined; ordered: boolean } | undefined;
  /** The heading that takes the link of the card around it. */
  cardLink: { heading: Element; address: string } | undefined;
  /** Each tab with its panel and each panel with its tab, found when the first is met. */
  tabs: Map<Element, Element> | undefined;
  private nesting = 0;
  private readonly readElement: ElementReader;

  constructor(source: Element, baseUrl: string, readElement: ElementReader) {
    this.source = source;
    this.baseUrl = baseUrl;
    this.readElement = readElement;
  }

  /** Whether only inline Markdown can stand here. */
  get isInline(): boolean {
    return this.inCell || this.heading !== '';
  }

  get canNest(): boolean {
    return this.nesting < MAX_NESTING && !this.heading;
  }

  build(): MarkdownNode {
    this.read(this.source);
    this.endLine();
    return this.container;
  }

  read(element: Element): void {
    this.readElement(element, this);
  }

  readChildren(element: Element): void {
    for (let node = element.firstChild; node; node = node.nextSibling) {
      if (node.nodeType === 1) this.readElement(node, this);
      else if (this.keepsBreaks) this.readLines(node.data);
      else this.line.text(node.data);
    }
  }

  private readLines(text: string): void {
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) this.breakLine();
      this.line.text(part);
    }
  }

  /** Two in a row part paragraphs. */
  breakLine(): void {
    if (this.heading || this.line.endsInBreak) this.endLine();
    else this.line.break();
  }

  readBlock(element: Element): void {
    this.endLine();
    this.readChildren(element);
    this.endLine();
  }

  readMarked(element: Element, mark: number): void {
    const { marks } = this.line;
    if (!this.line.inCode) this.line.marks |= mark;
    this.readChildren(element);
    this.line.marks = marks;
  }

  /** Sends the blocks that `read` finds to another container. */
  within(container: MarkdownNode, read: () => void): void {
    this.endLine();
    const outer = this.container;
    this.container = container;
    this.nesting++;
    read();
    this.endLine();
    this.nesting--;
    this.container = outer;
  }

  addBlock(block: MarkdownNode): void {
    this.endLine();
    this.container.append(block);
  }

  endLine(): void {
    if (this.heading) this.line.space();
    else if (!this.line.isEmpty) this.finishLine(new MarkdownNode('paragraph'));
  }

  finishLine(block: MarkdownNode): void {
    const { line } = this;
    // A link around several blocks is written once, on the first that has text.
    if (line.link && line.last?.link === line.link && line.last.kind !== 'image') line.link = undefined;
    if (!line.isEmpty) this.container.append(nest(block, line.take()));
  }
}
