import { Element, Text } from '../nodes.ts';
import * as Tag from '../tags.ts';
import { Formatting } from './formatting.ts';
import { closeBefore, makeRoomInTable, openParagraph } from './implied-tags.ts';
import { OpenElements } from './open-elements.ts';

/** The SVG and MathML elements whose children are HTML again. */
const HOLDS_HTML = new Set(['foreignobject', 'desc', 'title', 'mi', 'mo', 'mn', 'ms', 'mtext']);
const ALLOWED_BETWEEN_CELLS = new Set(['script', 'style', 'template', 'form']);
const NOT_SPACE = /[^ \t\n\f]/;

/** Builds the tree that a browser would (HTML standard, 13.2.6), in all that a reader or a selector would notice. */
export class TreeBuilder {
  readonly open = new OpenElements();
  readonly shadowRoots: Element[] = [];
  private readonly formatting = new Formatting(this.open);
  private readonly head = this.open.html.append(new Element('head'));
  private readonly body = this.open.html.append(new Element('body'));

  constructor() {
    this.open.push(this.head);
  }

  get inForeignContent(): boolean {
    return (this.open.current.flags & Tag.FOREIGN) !== 0;
  }

  startTag(name: string, flags: number, attributes: readonly string[], selfClosing: boolean): void {
    const { open } = this;
    if (flags & Tag.ENDS_FOREIGN) while (this.inForeignContent) open.closeFrom(open.stack.length - 1);
    if (this.inForeignContent) {
      this.startForeign(name, attributes, selfClosing);
    } else if (name === 'html' || name === 'head' || name === 'body') {
      this.startRoot(name, attributes);
    } else {
      if (open.current === this.head && !(flags & Tag.HEAD_CONTENT)) this.enterBody();
      if (name === 'svg' || name === 'math') {
        this.formatting.reopen();
        this.startForeign(name, attributes, selfClosing);
      } else this.startElement(new Element(name, attributes, flags));
    }
  }

  endTag(name: string, flags: number): void {
    const { open } = this;
    // Content after these still belongs to the body.
    if (name === 'body' || name === 'html' || name === 'head') return;
    if (flags & Tag.FORMATTING && !this.inForeignContent && this.formatting.close(name)) return;
    const index = open.current.name === name ? open.stack.length - 1 : this.findClosedBy(name, flags);
    if (index > 1) open.closeFrom(index);
    else if (name === 'br') this.startTag(name, flags, [], false);
    else if (name === 'p' && open.current !== this.head) open.insert(new Element(name));
  }

  text(data: string): void {
    const { open } = this;
    const { current } = open;
    if (current === this.head || current.flags & Tag.TABLE_FRAME) {
      if (!NOT_SPACE.test(data)) return;
      if (current === this.head) this.enterBody();
      this.formatting.reopen();
      open.insert(new Text(data));
    } else if (!current.firstChild && data[0] === '\n' && (current.name === 'pre' || current.name === 'textarea')) {
      open.appendText(data.slice(1));
    } else {
      if (!(current.flags & (Tag.RAW_TEXT | Tag.UNSEEN))) this.formatting.reopen();
      open.appendText(data);
    }
  }

  private startElement(element: Element): void {
    const { open, formatting } = this;
    const { name, flags } = element;
    const betweenCells = open.current.flags & Tag.TABLE_FRAME && ALLOWED_BETWEEN_CELLS.has(name);
    if (flags & Tag.TABLE_PART) {
      if (!makeRoomInTable(open, name)) return;
      open.append(element);
    } else if (betweenCells) {
      open.append(element);
      if (name === 'form') return;
    } else {
      if (name === 'form' && open.find('form', Tag.UNSEEN) > 0) return;
      if (name === 'a') formatting.close(name);
      closeBefore(open, name, flags);
      if (!(flags & (Tag.CLOSES_P | Tag.HEAD_CONTENT))) formatting.reopen();
      open.insert(element);
    }
    if (flags & Tag.VOID) return;
    open.push(element);
    if (flags & (Tag.FORMATTING | Tag.FORMATTING_BARRIER)) formatting.track(element);
    if (name === 'template' && element.hasAttribute('shadowrootmode')) this.shadowRoots.push(element);
  }

  private startForeign(name: string, attributes: readonly string[], selfClosing: boolean): void {
    const unseen = name === 'desc' ? Tag.UNSEEN : Tag.flagsOf(name) & Tag.UNSEEN;
    const element = new Element(name, attributes, unseen | (HOLDS_HTML.has(name) ? 0 : Tag.FOREIGN));
    this.open.insert(element);
    if (!selfClosing) this.open.push(element);
  }

  private startRoot(name: 'html' | 'head' | 'body', attributes: readonly string[]): void {
    if (name === 'body' && this.open.stack[1] === this.head) this.enterBody();
    const element = name === 'html' ? this.open.html : this[name];
    if (element.attributes.length === 0) element.attributes = attributes;
  }

  private enterBody(): void {
    this.open.closeFrom(1);
    this.open.push(this.body);
  }

  private findClosedBy(name: string, flags: number): number {
    const { open } = this;
    if (name === 'p') return openParagraph(open);
    if (name === 'template' || name === 'noscript' || name === 'table') return open.find(name, 0);
    if (flags & Tag.HEADING) return open.find(Tag.HEADING, Tag.SCOPE);
    if (!(flags & Tag.SPECIAL)) return open.find(name, Tag.SPECIAL);
    const index = open.find(name, flags & Tag.TABLE_PART ? 0 : Tag.SCOPE);
    if (flags & Tag.TABLE_PART) return index > open.find('table', 0) ? index : -1;
    if (name === 'li') return index > Math.max(open.find('ul', 0), open.find('ol', 0)) ? index : -1;
    // `</form>` leaves the blocks inside it open.
    return name === 'form' && open.find(Tag.SPECIAL, 0) > index && open.current.name !== 'p' ? -1 : index;
  }
}
