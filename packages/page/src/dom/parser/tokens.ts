import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { TokenizerCallbacks } from 'htmlparser2';
import { NO_ATTRIBUTES } from '../nodes.ts';
import { flagsOf, RAW_TEXT } from '../tags.ts';
import { scriptEnd } from './script-end.ts';
import { PageTokenizer } from './tokenizer.ts';
import type { TreeBuilder } from './tree-builder.ts';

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
  private html = '';
  /** What is left to read after the tokenizer was stopped. */
  private rest = '';
  private readonly tokenizer: PageTokenizer = new PageTokenizer({ decodeEntities: false }, this);
  private readonly builder: TreeBuilder;
  private readonly names = new Array<Name>(NAME_SLOTS).fill(NO_NAME);
  private readonly attributes: string[] = [];
  private attributeCount = 0;
  private tag = NO_NAME;

  constructor(builder: TreeBuilder) {
    this.builder = builder;
  }

  read(html: string): void {
    this.rest = html;
    while (this.rest) {
      this.html = this.rest;
      this.rest = '';
      this.tokenizer.reset();
      this.tokenizer.write(this.html);
      this.tokenizer.end();
    }
  }

  /** The tokenizer ends a script at the first `</script>`. If that was too soon, it starts afresh at the true end. */
  private finishScript(start: number, end: number): void {
    const trueEnd = scriptEnd(this.html, start);
    if (trueEnd <= end) return;
    this.builder.text(this.html.slice(end, trueEnd));
    this.rest = this.html.slice(trueEnd);
    this.tokenizer.pause();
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
    const { name, flags } = this.builder.open.current;
    this.builder.text(flags & RAW_TEXT || !text.includes('&') ? text : decodeHTML(text));
    if (flags & RAW_TEXT && name === 'script' && text.includes('<!--')) this.finishScript(start, end);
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

export const readTokens = (html: string, builder: TreeBuilder): void => new TokenReader(builder).read(html);
