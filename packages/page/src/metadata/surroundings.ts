import { after, type Element, following, type Node } from '../dom/nodes.ts';
import { BLOCK, UNSEEN } from '../dom/tags.ts';
import { isBlank, squeeze } from '../dom/text.ts';

/** A byline and a dateline stand within this many lines of the headline, past a summary and sharing buttons. */
const LINES_BELOW = 20;
/** Higher up is the site's header, which may show today's date. */
const LINES_ABOVE = 3;
/** A headline lies at most this many wrappers deep in its article. */
const ARTICLE_LEVELS = 5;
/** Only a line's beginning is searched. */
const MAX_LINE_CHARACTERS = 200;
/** Bounds the search where the headline is followed by elements with no text. */
const MAX_NODES = 1500;

const OTHER_TAGS = new Set(['nav', 'blockquote', 'figcaption']);
const OTHER_NAMES =
  /comment(?!ary)|kommentar|related|sidebar|recommend|teaser-?list|trending|popular|testimonial|(?<!p)review(?:s|er|[-_]+(?:item|author|card|list))|caption|cookie|(?:recent|latest|prev|next)[-_]?(?:post|article|news)/i;

/** The part of the page around its headline, as opposed to comments, teasers and menus. */
export class Surroundings {
  private readonly heading: Element | undefined;
  private readonly ancestors = new Set<Element>();
  private found: string[] | undefined;

  constructor(heading: Element | undefined) {
    this.heading = heading;
    for (let element = heading ?? null; element; element = element.parentNode) this.ancestors.add(element);
  }

  /** Whether the element speaks of this page, and not of a comment or another page. */
  owns(start: Element | null): boolean {
    for (let element = start; element && element.name !== 'body'; element = element.parentNode) {
      if (this.ancestors.has(element)) break;
      if (this.isOther(element)) return false;
    }
    return true;
  }

  /** The element that holds the headline together with its text. */
  get article(): Element | undefined {
    const near = [...this.ancestors].slice(0, ARTICLE_LEVELS);
    return near.find(({ name }) => name === 'article' || name === 'main' || name === 'body') ?? near.at(-1);
  }

  /** The lines of text beside the headline: those below it, then those above. */
  get lines(): string[] {
    const { heading } = this;
    this.found ??= heading ? [...this.read(heading, LINES_BELOW), ...this.above(heading)] : [];
    return this.found;
  }

  private isOther(element: Element): boolean {
    if (element.flags & UNSEEN || OTHER_TAGS.has(element.name)) return true;
    return OTHER_NAMES.test(element.getAttribute('class') ?? '') || OTHER_NAMES.test(element.getAttribute('id') ?? '');
  }

  private read(heading: Element, count: number): string[] {
    const root = [...this.ancestors].at(-1) ?? heading;
    const lines: string[] = [];
    let line = '';
    const endLine = () => {
      if (!isBlank(line)) lines.push(squeeze(line).slice(0, MAX_LINE_CHARACTERS));
      line = '';
    };
    let node = after(heading, root);
    for (let visited = 0; node && lines.length < count && visited < MAX_NODES; visited++) {
      if (isBreak(node) || isBreak(node.previousSibling)) endLine();
      if (node.nodeType === 3) line += `${node.data} `;
      node = node.nodeType === 1 && this.isOther(node) ? after(node, root) : following(node, root);
    }
    endLine();
    return lines;
  }

  private above(heading: Element): string[] {
    const lines: string[] = [];
    for (const level of [heading, heading.parentNode]) {
      if (!level || level.parentNode?.name === 'body') break;
      for (let node = level.previousSibling; node && lines.length < LINES_ABOVE; node = node.previousSibling) {
        const text = node.nodeType === 1 && this.isOther(node) ? '' : squeeze(node.textContent);
        if (text) lines.push(text.slice(0, MAX_LINE_CHARACTERS));
      }
    }
    return lines;
  }
}

const isBreak = (node: Node | null) => node?.nodeType === 1 && ((node.flags & BLOCK) !== 0 || node.name === 'br');
