import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { NO_ATTRIBUTES } from '../nodes.ts';
import { flagsOf, RAW_TEXT } from '../tags.ts';
import type { TreeBuilder } from './tree-builder.ts';

interface Cursor {
  buffer: string;
  index: number;
}

/** Most of a page is scripts, text and attribute values, which `indexOf` crosses far faster than the library's loop. */
class SkippingTokenizer extends Tokenizer {}
Object.defineProperty(SkippingTokenizer.prototype, 'fastForwardTo', {
  value(this: Cursor, code: number): boolean {
    const found = this.buffer.indexOf(String.fromCharCode(code), this.index + 1);
    this.index = found < 0 ? this.buffer.length - 1 : found;
    return found >= 0;
  },
});

interface Name {
  written: string;
  name: string;
  flags: number;
}

/** A page uses a few hundred tag and attribute names at most. A power of two, for masking. */
const NAME_SLOTS = 1024;
const NO_NAME: Name = { written: '', name: '', flags: 0 };

/** Turns the tokenizer's offsets into tags and text for the tree builder. */
class TokenReader implements TokenizerCallbacks {
  private readonly html: string;
  private readonly builder: TreeBuilder;
  private readonly names = new Array<Name>(NAME_SLOTS).fill(NO_NAME);
  private readonly attributes: string[] = [];
  private attributeCount = 0;
  private tag = NO_NAME;

  constructor(html: string, builder: TreeBuilder) {
    this.html = html;
    this.builder = builder;
  }

  /** Names repeat, so each is cut out, lowered and looked up once. */
  private nameAt(start: number, end: number): Name {
    const { html } = this;
    const length = end - start;
    const slot = (html.charCodeAt(start) * 131 + html.charCodeAt(end - 1) * 17 + length * 61) & (NAME_SLOTS - 1);
    const known = this.names[slot] ?? NO_NAME;
    if (known.written.length === length) {
      let same = 0;
      while (same < length && known.written.charCodeAt(same) === html.charCodeAt(start + same)) same++;
      if (same === length) return known;
    }
    const written = html.slice(start, end);
    const name = written.toLowerCase();
    const entry = { written, name, flags: flagsOf(name) };
    this.names[slot] = entry;
    return entry;
  }

  private finishTag(selfClosing: boolean): void {
    const attributes = this.attributeCount ? this.attributes.slice(0, this.attributeCount) : NO_ATTRIBUTES;
    this.builder.startTag(this.tag.name, this.tag.flags, attributes, selfClosing);
  }

  onopentagname(start: number, end: number): void {
    this.tag = this.nameAt(start, end);
    this.attributeCount = 0;
  }

  onattribname(start: number, end: number): void {
    this.attributes[this.attributeCount++] = this.nameAt(start, end).name;
    this.attributes[this.attributeCount++] = '';
  }

  onattribdata(start: number, end: number): void {
    const value = this.html.slice(start, end);
    this.attributes[this.attributeCount - 1] = value.includes('&') ? decodeHTMLAttribute(value) : value;
  }

  onopentagend(): void {
    this.finishTag(false);
  }

  onselfclosingtag(): void {
    this.finishTag(true);
  }

  onclosetag(start: number, end: number): void {
    const { name, flags } = this.nameAt(start, end);
    this.builder.endTag(name, flags);
  }

  ontext(start: number, end: number): void {
    // A page cut off inside a tag reports that tag as text from -1.
    if (start < 0) return;
    const text = this.html.slice(start, end);
    this.builder.text(this.builder.open.current.flags & RAW_TEXT || !text.includes('&') ? text : decodeHTML(text));
  }

  oncdata(start: number, end: number, endOffset: number): void {
    if (this.isInForeignContext()) this.builder.text(this.html.slice(start, end - endOffset));
  }

  isInForeignContext(): boolean {
    return this.builder.inForeignContent;
  }

  onattribend(): void {}
  onattribentity(): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onend(): void {}
  onprocessinginstruction(): void {}
  ontextentity(): void {}
}

export function readTokens(html: string, builder: TreeBuilder): void {
  const tokenizer = new SkippingTokenizer({ decodeEntities: false }, new TokenReader(html, builder));
  tokenizer.write(html);
  tokenizer.end();
}
