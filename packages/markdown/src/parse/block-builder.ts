import type { BlockNode, ListItem } from '@sheaf/contract';
import type { StateBlock, Token } from 'markdown-it';
import type { BlockOf, Span } from '../document.ts';
import { codeBlockNode, isUnclosedFence, withoutFinalNewline } from './code-block.ts';
import type { ParseContext } from './context.ts';
import { TableBuilder } from './table-builder.ts';

const TASK_BOX = /^\[([ \txX])\](?:[ \t]+|$)/;

/** The document, or an open quote, list or item. */
interface Container {
  children: BlockNode[];
  spans: Span[];
  /** The headings that still own what follows, outermost first. */
  headings: BlockOf<'heading'>[];
  list?: BlockOf<'list'>;
  item?: ListItem;
  span?: Span;
  /** markdown-it fills in the end when the container closes. */
  lines?: Token['map'];
}

/** Builds the tree's blocks, and their spans, from markdown-it's block tokens. */
export class BlockBuilder {
  readonly #state: StateBlock;
  readonly #context: ParseContext;
  readonly #outer: Container[] = [];
  #container: Container;
  #opening: Token | undefined;
  #table: TableBuilder | undefined;

  constructor(state: StateBlock, context: ParseContext) {
    this.#state = state;
    this.#context = context;
    this.#container = { children: context.document.tree.children, spans: context.document.blocks, headings: [] };
  }

  take(token: Token): void {
    if (token.nesting >= 0 && token.type !== 'inline') this.#context.countElement();
    if (token.type === 'table_close') this.#closeTable();
    else if (this.#table) this.#table.take(token, this.#state, this.#context);
    else if (token.nesting > 0) this.#open(token);
    else if (token.nesting === 0) this.#addLeaf(token);
    else if (token.type !== 'paragraph_close' && token.type !== 'heading_close') this.#close();
  }

  #open(token: Token): void {
    const { type } = token;
    if (type === 'blockquote_open') {
      const children: BlockNode[] = [];
      this.#enter(token, this.#add(token, { type: 'blockquote', children }), children);
    } else if (type === 'bullet_list_open' || type === 'ordered_list_open') {
      const ordered = type === 'ordered_list_open';
      const start = ordered && { start: Number(token.attrGet('start') ?? 1) };
      const list: BlockOf<'list'> = { type: 'list', ordered, tight: true, ...start, items: [] };
      this.#enter(token, this.#add(token, list), [], list);
    } else if (type === 'list_item_open') {
      const item: ListItem = { children: [] };
      const { list } = this.#container;
      list?.items.push(item);
      this.#enter(token, this.#add(token), item.children, list, item);
    } else {
      this.#opening = token;
      if (type === 'table_open') this.#table = new TableBuilder();
    }
  }

  #enter({ map }: Token, span: Span, children: BlockNode[], list?: BlockOf<'list'>, item?: ListItem): void {
    this.#outer.push(this.#container);
    this.#container = { children, spans: [], headings: [], list, item, span, lines: map };
  }

  #close(): void {
    const { span, spans, lines, item } = this.#container;
    // A copy has no spare room, which is most of a short array's memory.
    if (item) item.children = item.children.slice();
    if (span && lines) {
      span.end = lines[1];
      span.children = spans.slice();
    }
    this.#container = this.#outer.pop() ?? this.#container;
  }

  #closeTable(): void {
    if (!this.#table || !this.#opening) return;
    const { node } = this.#table;
    this.#context.document.tables.push({ node, line: this.#add(this.#opening, node).start + 1 });
    this.#table = undefined;
  }

  #addLeaf(token: Token): void {
    const { type, content } = token;
    if (type === 'inline' && this.#opening) this.#addText(this.#opening, content);
    else if (type === 'fence' || type === 'code_block') this.#addCode(token);
    else if (type === 'hr') this.#add(token, { type: 'thematic_break' });
    else if (type === 'html_block') this.#add(token, { type, text: withoutFinalNewline(content) });
    else this.#add(token);
  }

  #addCode(token: Token): void {
    const { codeBlocks, problems } = this.#context.document;
    const node = codeBlockNode(token, this.#state);
    const span = this.#add(token, node);
    const line = span.start + 1;
    codeBlocks.push({ node, line });
    if (!isUnclosedFence(token, this.#state)) return;
    span.unclosed = true;
    problems.push({ line, message: `This code fence is never closed. End it with ${token.markup}.` });
  }

  #addText(opening: Token, source: string): void {
    const { pending, document } = this.#context;
    const { item, spans, headings } = this.#container;
    const line = (opening.map?.[0] ?? 0) + 1;
    if (opening.type === 'heading_open') {
      const node: BlockOf<'heading'> = { type: 'heading', level: Number(opening.tag[1]), content: [], children: [] };
      while ((headings.at(-1)?.level ?? 0) >= node.level) headings.pop();
      this.#add(opening, node);
      headings.push(node);
      document.headings.push({ node, line, nested: this.#outer.length > 0 });
      pending.push({ source, line, owner: node });
      return;
    }
    const box = item && !spans.length && TASK_BOX.exec(source);
    if (box) item.checked = box[1]?.toLowerCase() === 'x';
    const text = box ? source.slice(box[0].length) : source;
    const node: BlockOf<'paragraph'> = { type: 'paragraph', content: [] };
    this.#add(opening, text ? node : undefined);
    pending.push({ source: text, line, owner: node });
  }

  #add({ map }: Token, node?: BlockNode): Span {
    const { children, spans, headings, list } = this.#container;
    const span: Span = { start: map?.[0] ?? 0, end: map?.[1] ?? 0, node, children: undefined };
    if (list && spans.length && this.#state.isEmpty(span.start - 1)) list.tight = false;
    spans.push(span);
    if (node) (headings.at(-1)?.children ?? children).push(node);
    return span;
  }
}
