import type { Element, Node } from '../../../dom/nodes.ts';
import { BLOCK, HEADING } from '../../../dom/tags.ts';
import { isBlank } from '../../../dom/text.ts';
import { Block } from './block.ts';
import { Box, sizeOf } from './box.ts';
import type { Head } from './head.ts';

/** An image, a video or a rule that has no text on its line. */
export interface Picture {
  element: Element;
  box: Box;
  /** The index of the next block. */
  position: number;
}

/** A readable body, cut into blocks of text. */
export interface Outline {
  body: Element;
  head: Head;
  blocks: Block[];
  /** The elements that hold text, parents first. */
  boxes: Box[];
  pictures: Picture[];
  /** Drop-down lists, whose options are not text to read. */
  choosers: Element[];
}

const PICTURES = new Set(['img', 'video', 'audio', 'hr']);

class Cutter {
  readonly outline: Outline;
  private block: Block | undefined;
  private pending: Picture[] = [];
  private images = 0;
  private link: Element | undefined;
  private countedLink: Element | undefined;
  private level = 0;

  constructor(body: Element, head: Head) {
    this.outline = { body, head, blocks: [], boxes: [], pictures: [], choosers: [] };
  }

  /** The parser's depth limit bounds the recursion. */
  read(element: Element, parent?: Box): void {
    const { blocks, boxes } = this.outline;
    const { link, level } = this;
    if (element.flags & BLOCK) this.endBlock();
    if (element.flags & HEADING) this.level = Number(element.name[1]);
    if (element.name === 'a' && element.hasAttribute('href')) this.link = element;
    const box = new Box(element, parent, blocks.length - (this.block ? 1 : 0), boxes.length);
    boxes.push(box);
    for (let node = element.firstChild; node; node = node.nextSibling) this.readChild(node, box);
    if (element.flags & BLOCK) this.endBlock();
    else if (this.block) this.block.innerNames |= box.names;
    box.end = blocks.length;
    if (box.end === box.start) boxes.pop();
    this.link = link;
    this.level = level;
  }

  private readChild(node: Node, box: Box): void {
    if (node.nodeType === 3) {
      if (!isBlank(node.data)) this.addText(node, node.data, box);
    } else if (PICTURES.has(node.name)) {
      if (node.name === 'hr') this.endBlock();
      else this.images++;
      this.pending.push({ element: node, box, position: this.outline.blocks.length });
      if (node.name === 'hr') this.endBlock();
    } else if (node.name === 'br') {
      if (this.block) this.block.breaks++;
    } else if (node.name === 'select') this.outline.choosers.push(node);
    else if (node.firstChild || node.flags & BLOCK) this.read(node, box);
  }

  private addText(node: Node, text: string, box: Box): void {
    if (!this.block) {
      this.block = new Block(box);
      this.block.level = this.level;
      this.outline.blocks.push(this.block);
    }
    const { block, link } = this;
    while (block.box.end >= 0 && block.box.parent) block.box = block.box.parent;
    const before = block.length;
    block.leaves.push(node);
    block.read(text, this.outline.head.known);
    // Text of invisible characters alone still counts, so that no share divides by zero.
    block.length ||= 1;
    if (!link) return;
    block.linked += block.length - before;
    if (link === this.countedLink) return;
    this.countedLink = link;
    const address = link.getAttribute('href') ?? '';
    block.links++;
    if (address.startsWith('#')) block.jumps++;
    else if (address.startsWith('http')) block.absoluteLinks++;
  }

  private endBlock(): void {
    const { block, pending } = this;
    if (pending.length > 0) {
      for (const picture of pending) {
        if (block) block.leaves.push(picture.element);
        else this.outline.pictures.push(picture);
      }
      this.pending = [];
    }
    if (!block) return;
    block.images = this.images;
    this.images = 0;
    this.block = undefined;
  }
}

export function outlineOf(body: Element, head: Head): Outline {
  const cutter = new Cutter(body, head);
  cutter.read(body);
  for (const box of cutter.outline.boxes) {
    const { parent } = box;
    box.outer = parent && sizeOf(parent) === sizeOf(box) ? parent.outer : parent;
  }
  return cutter.outline;
}
