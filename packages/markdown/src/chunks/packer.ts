import { type MarkdownDocument, warn } from '../document.ts';
import type { CountTokens } from '../text/tokens.ts';
import { trimRange } from '../text/trim.ts';
import { type Frame, type Piece, splitPiece } from './pieces.ts';

/** The longest token of o200k_base, so that a long text is known to be too big without counting. */
const MAX_TOKEN_LENGTH = 128;
/** Headings or a repeated header may take this share of a chunk. */
const LEAD_SHARE = 0.75;
/** A frame must leave room for any one character (four tokens) and for the seams beside it. */
const MIN_ROOM = 8;

export interface Draft {
  content: string;
  tokens: number;
  start: number;
  end: number;
}

/** Where a chunk that would start at `start` may start instead, repeating at most `room` tokens. */
export type Overlap = (start: number, room: number) => number;

/** Fills chunks with the largest pieces that fit. It adds up the pieces' tokens as a guide, then counts the result. */
export class Packer {
  readonly #document: MarkdownDocument;
  readonly #countTokens: CountTokens;
  readonly #maxTokens: number;
  /** The next piece is last. */
  #waiting: Piece[] = [];
  #taken: Piece[] = [];

  constructor(document: MarkdownDocument, countTokens: CountTokens, maxTokens: number) {
    this.#document = document;
    this.#countTokens = countTokens;
    this.#maxTokens = maxTokens;
  }

  *pack(section: Piece, overlap: Overlap): Generator<Draft> {
    this.#waiting = [section];
    while (this.#waiting.length) {
      this.#taken = [];
      const core = this.#takeCore();
      const draft = core ? this.#fill(this.#withOverlap(core, overlap)) : this.#draftOfLeads();
      if (draft.start < draft.end) yield draft;
    }
  }

  #count(text: string): number {
    return text.length > this.#maxTokens * MAX_TOKEN_LENGTH ? Infinity : this.#countTokens(text);
  }

  #estimate({ start, end }: Piece): number {
    return this.#count(this.#document.markdown.slice(start, end));
  }

  #draft(first: Piece | undefined, last = first): Draft {
    const { markdown } = this.#document;
    const { start, end } = trimRange(markdown, first?.start ?? 0, last?.end ?? 0);
    const prefix = first?.frame && start >= first.frame.start ? first.frame.prefix : '';
    const suffix = last?.frame && end <= last.frame.end ? last.frame.suffix : '';
    const content = prefix + markdown.slice(start, end) + suffix;
    return { content, tokens: this.#count(content), start, end };
  }

  #fits({ tokens }: Draft): boolean {
    return tokens <= this.#maxTokens;
  }

  #accepts = ({ prefix, suffix }: Frame): boolean => {
    if (this.#count(prefix + suffix) <= Math.min(this.#maxTokens * LEAD_SHARE, this.#maxTokens - MIN_ROOM)) return true;
    warn(this.#document, 'A table header or code fence is too long to repeat in each chunk. Raise "maxTokens".');
    return false;
  };

  /** Puts the next piece's parts in its place, if it has any. */
  #splitNext(piece: Piece): boolean {
    const parts = splitPiece(this.#document, piece, this.#accepts);
    if (!parts.length) return false;
    this.#waiting.pop();
    for (const part of parts.reverse()) this.#waiting.push(part);
    return true;
  }

  #take(piece: Piece): void {
    this.#waiting.pop();
    this.#taken.push(piece);
  }

  #giveBack(): Piece | undefined {
    const piece = this.#taken.pop();
    if (piece) this.#waiting.push(piece);
    return piece;
  }

  /** Takes the leading headings and one piece of content. Gives nothing if no content fits below them. */
  #takeCore(): Draft | undefined {
    let leadTokens = 0;
    for (let piece = this.#waiting.at(-1); piece; piece = this.#waiting.at(-1)) {
      const withLead = piece.role === 'lead' ? leadTokens + this.#estimate(piece) : Infinity;
      if (withLead <= this.#maxTokens * LEAD_SHARE) {
        leadTokens = withLead;
        this.#take(piece);
        continue;
      }
      const [first] = this.#taken;
      const draft = this.#draft(first ?? piece, piece);
      if (!this.#fits(draft)) {
        const staysWhole = piece.role === 'lead' || piece.role === 'rigid';
        if (first && staysWhole && this.#fits(this.#draft(piece))) return undefined;
        if (this.#splitNext(piece)) continue;
        if (first) return undefined;
      }
      this.#take(piece);
      return draft;
    }
    return undefined;
  }

  #draftOfLeads(): Draft {
    // A header or opening fence waits for its first line.
    if (this.#taken.length > 1 && this.#taken.at(-1)?.frame) this.#giveBack();
    return this.#draft(this.#taken[0], this.#taken.at(-1));
  }

  #withOverlap(core: Draft, overlap: Overlap): Draft {
    const [first] = this.#taken;
    if (!first || first.role === 'section' || first.role === 'lead' || core.start >= core.end) return core;
    const start = overlap(core.start, this.#maxTokens - core.tokens - 1);
    if (start === core.start) return core;
    const longer: Piece = { start, end: first.end, role: 'prose', frame: first.frame };
    const draft = this.#draft(longer);
    if (!this.#fits(draft)) return core;
    this.#taken = [longer];
    return draft;
  }

  #fill(core: Draft): Draft {
    const coreLength = this.#taken.length;
    let tokens = core.tokens;
    for (let piece = this.#waiting.at(-1); piece; piece = this.#waiting.at(-1)) {
      const estimate = this.#estimate(piece);
      if (tokens + estimate <= this.#maxTokens) {
        tokens += estimate;
        this.#take(piece);
        continue;
      }
      const mustSplit = piece.role !== 'section' && estimate > this.#maxTokens && !this.#fits(this.#draft(piece));
      if (!mustSplit || !this.#splitNext(piece)) break;
    }
    for (let excess = 0; this.#taken.length > coreLength; ) {
      const last = this.#taken.at(-1);
      if (last && (excess > 0 || (last.role === 'lead' && this.#waiting.length))) {
        excess -= this.#estimate(last);
        this.#giveBack();
        continue;
      }
      const draft = this.#draft(this.#taken[0], last);
      if (this.#fits(draft)) return draft;
      excess = draft.tokens - this.#maxTokens;
    }
    return core;
  }
}
