export const STRONG = 1;
export const EMPHASIS = 2;
export const STRIKETHROUGH = 4;

export interface Link {
  address: string;
}

/** A stretch of a paragraph in one style. */
export interface Piece {
  kind: 'text' | 'code' | 'image' | 'math' | 'raw' | 'break';
  value: string;
  label: string;
  marks: number;
  link: Link | undefined;
}

const NEEDS_CLEANING = /[^\S ]| {2}|[\u00ad\u200b]/;
/** Soft hyphens and zero-width spaces show nothing, and would break a search for the word. */
const INVISIBLE = /[\u00ad\u200b\ufeff]/g;

/**
 * Gathers the inline content of one block as flat pieces. A space or a break is held back until more follows, and
 * takes only the style common to both sides, so no line, link or emphasis starts or ends with one.
 */
export class Line {
  marks = 0;
  link: Link | undefined;
  inCode = false;
  private codeContinues = false;
  private pieces: Piece[] = [];
  private gap: '' | ' ' | '\n' = '';

  get isEmpty(): boolean {
    return this.pieces.length === 0;
  }

  get endsInBreak(): boolean {
    return this.gap === '\n';
  }

  get last(): Piece | undefined {
    return this.pieces.at(-1);
  }

  space(): void {
    this.gap ||= ' ';
  }

  break(): void {
    this.gap = '\n';
  }

  text(data: string): void {
    const trimmed = data.trim();
    if (trimmed.length < data.length && data[0] !== trimmed[0]) this.space();
    if (!trimmed) return;
    const text = NEEDS_CLEANING.test(trimmed) ? trimmed.replace(INVISIBLE, '').replace(/\s+/g, ' ') : trimmed;
    // Dropping an invisible character may have laid a space bare.
    if (text.length < trimmed.length && text !== text.trim()) this.text(text);
    else if (text) this.add(this.inCode ? 'code' : 'text', text);
    if (data[data.length - 1] !== trimmed[trimmed.length - 1]) this.space();
  }

  add(kind: Piece['kind'], value: string, label = ''): void {
    const { marks, link, last, gap } = this;
    this.gap = '';
    if (last && gap) {
      const inCode = kind === 'code' && last.kind === 'code' && this.codeContinues && last.link === link;
      const gapKind = gap === '\n' ? 'break' : inCode && last.marks === marks ? 'code' : 'text';
      // In a cell a break becomes `<br>`, beside which delimiters behave otherwise, so emphasis never spans one.
      this.push(gapKind, ' ', '', gap === '\n' ? 0 : marks & last.marks, link === last.link ? link : undefined);
    }
    this.push(kind, value, label, marks, link);
    this.codeContinues = kind === 'code';
  }

  endCode(): void {
    this.inCode = this.codeContinues = false;
  }

  take(): Piece[] {
    const { pieces } = this;
    this.pieces = [];
    this.gap = '';
    return pieces;
  }

  private push(kind: Piece['kind'], value: string, label: string, marks: number, link: Link | undefined): void {
    const { last } = this;
    const joins =
      (kind === 'text' || kind === 'code') && last?.kind === kind && last.marks === marks && last.link === link;
    if (joins) last.value += value;
    else this.pieces.push({ kind, value, label, marks, link });
  }
}
