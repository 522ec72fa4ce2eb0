import { detach, type Element } from '../nodes.ts';
import { FORMATTING_BARRIER, SCOPE, SPECIAL } from '../tags.ts';
import type { OpenElements } from './open-elements.ts';

/** Each unclosed `<b>` or `<font>` is copied into every later block. Real pages need a few; more would multiply nodes. */
const MAX_CARRIED = 8;
/** The standard's bound on the blocks that one misnested end tag is carried through. */
const MAX_ADOPTIONS = 8;

interface Entry {
  element: Element;
  /** Where it stood in the stack, which tells at once whether it is still open. */
  index: number;
  /** The cell or like element that it is confined to. */
  barrier: Element | undefined;
}

/** Repairs misnested formatting: the standard's "active formatting elements" and "adoption agency". */
export class Formatting {
  private readonly open: OpenElements;
  private readonly entries: Entry[] = [];
  private readonly barriers: { element: Element; index: number }[] = [];

  constructor(open: OpenElements) {
    this.open = open;
  }

  /** Notes the element that was just opened. */
  track(element: Element): void {
    const barrier = this.currentBarrier();
    const index = this.open.stack.length - 1;
    if (element.flags & FORMATTING_BARRIER) {
      this.barriers.push({ element, index });
      return;
    }
    const oldest = this.entries.push({ element, index, barrier }) - MAX_CARRIED - 1;
    if (oldest >= 0 && this.entries[oldest]?.barrier === barrier) this.entries.splice(oldest, 1);
  }

  /** Opens again the formatting that the end of a block closed. */
  reopen(): void {
    const { entries, open } = this;
    const last = entries[entries.length - 1];
    if (!last || this.isOpen(last)) return;
    const barrier = this.currentBarrier();
    const first = entries.findLastIndex((entry) => entry.barrier !== barrier || this.isOpen(entry)) + 1;
    for (const entry of entries.slice(first)) {
      entry.element = entry.element.shallowCopy();
      entry.index = open.stack.length;
      open.insert(entry.element);
      open.push(entry.element);
    }
  }

  /** Ends the nearest formatting element of this name, and tells whether there was one. */
  close(name: string): boolean {
    const { entries, open } = this;
    const barrier = this.currentBarrier();
    for (let i = entries.length - 1; i >= 0; i--) {
      const entry = entries[i];
      if (!entry || entry.barrier !== barrier) break;
      if (entry.element.name !== name) continue;
      const isOpen = this.isOpen(entry);
      if (isOpen && open.find(name, SCOPE) < 0) return true;
      if (i === entries.length - 1) entries.pop();
      else entries.splice(i, 1);
      if (isOpen) this.closeAt(entry.index, entry.element);
      return true;
    }
    return false;
  }

  /** Blocks still open inside the element move out of it, and what they hold so far is wrapped in a copy of it. */
  private closeAt(index: number, element: Element): void {
    const { open } = this;
    const inside = element === open.current ? [] : open.stack.slice(index + 1);
    open.closeFrom(index);
    let adoptions = 0;
    for (const block of inside) {
      if (!(block.flags & SPECIAL) || ++adoptions > MAX_ADOPTIONS) continue;
      const wrapper = element.shallowCopy();
      while (block.firstChild) wrapper.append(detach(block.firstChild));
      block.append(wrapper);
      open.insert(detach(block));
      open.push(block);
    }
  }

  private isOpen({ element, index }: { element: Element; index: number }): boolean {
    return this.open.stack[index] === element;
  }

  /** The innermost open barrier. What was confined to a closed one is forgotten. */
  private currentBarrier(): Element | undefined {
    const { barriers, entries } = this;
    for (let last = barriers.at(-1); last; last = barriers.at(-1)) {
      if (this.isOpen(last)) return last.element;
      while (entries.at(-1)?.barrier === last.element) entries.pop();
      barriers.pop();
    }
    return undefined;
  }
}
