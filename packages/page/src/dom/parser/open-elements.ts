import { LIMITS, SheafError } from '@sheaf/contract';
import { DOCUMENT, Element, type Node, Text } from '../nodes.ts';
import { TABLE_FRAME } from '../tags.ts';

/** The standard's stack of open elements, and the place where the next node goes. */
export class OpenElements {
  readonly document = new Element(DOCUMENT);
  readonly html = this.document.append(new Element('html'));
  readonly stack: Element[] = [this.html];
  current = this.html;
  deepest = 0;
  private paragraphs = 0;
  private nodes = 0;

  get hasParagraph(): boolean {
    return this.paragraphs > 0;
  }

  push(element: Element): void {
    const depth = this.stack.push(element);
    if (depth > this.deepest) this.deepest = depth;
    if (element.name === 'p') this.paragraphs++;
    this.current = element;
  }

  /** Closes the element at `index` and all inside it. */
  closeFrom(index: number): void {
    const { stack } = this;
    while (stack.length > index) if (stack.pop()?.name === 'p') this.paragraphs--;
    this.current = stack[stack.length - 1] ?? this.html;
  }

  /** The index of the nearest open element with this name or these flags, or -1 if a `boundary` flag comes first. */
  find(target: string | number, boundary: number): number {
    const { stack } = this;
    // Looking no further than the depth limit keeps the time linear.
    const floor = Math.max(0, stack.length - LIMITS.pageDepth);
    for (let i = stack.length - 1; i >= floor; i--) {
      const element = stack[i];
      if (!element) break;
      if (typeof target === 'string' ? element.name === target : element.flags & target) return i;
      if (element.flags & boundary) break;
    }
    return -1;
  }

  /** Adds a node to the current element as it is. */
  append(node: Node): void {
    this.count();
    this.current.append(node);
  }

  /** Adds content, which goes before the table if it stands between that table's cells ("foster parenting"). */
  insert(node: Node): void {
    const table = this.current.flags & TABLE_FRAME ? this.stack[this.find('table', 0)] : undefined;
    this.count();
    if (table?.parentNode) table.parentNode.insertBefore(node, table);
    else this.current.append(node);
  }

  appendText(data: string): void {
    const last = this.current.lastChild;
    if (last?.nodeType === 3) last.data += data;
    else this.append(new Text(data));
  }

  private count(): void {
    if (++this.nodes <= LIMITS.pageNodes) return;
    throw new SheafError(
      'SCRAPE_PAGE_TOO_COMPLEX',
      `The page has more than ${LIMITS.pageNodes} elements and pieces of text. Scrape a smaller page, or one part at a time.`,
    );
  }
}
