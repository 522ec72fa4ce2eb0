import type { Node } from '../../../dom/nodes.ts';
import type { Box } from './box.ts';
import { CUES } from './vocabulary.ts';
import { isIdeograph, isLower, isUpper, lexiconOf, mix } from './words.ts';

const CUE_BITS = lexiconOf(CUES);
/** An ideograph says about as much as this many letters. */
const IDEOGRAPH_LETTERS = 3;
/** In running text a cue word is only a word. */
const MAX_CUE_WORDS = 60;

const codesOf = (characters: string) => new Set([...characters].map((character) => character.charCodeAt(0)));
const STOPS = codesOf('.!?。！？।؟');
const COMMAS = codesOf(',;，、；،');
const CURRENCIES = codesOf('$€£¥₹₩₽₺￥');
const SEPARATORS = codesOf('|·•»›>→/©');
const QUOTES = codesOf('"“”„«「」');

/** A run of text that is displayed on lines of its own: a paragraph, a heading, a list item, a cell. */
export class Block {
  /** The innermost element around all of its text. */
  box: Box;
  /** Its text nodes and images. */
  readonly leaves: Node[] = [];
  /** Characters other than space. */
  length = 0;
  linked = 0;
  links = 0;
  /** Links to a place on the same page, and links with a host. */
  jumps = 0;
  absoluteLinks = 0;
  words = 0;
  digits = 0;
  capitals = 0;
  stops = 0;
  commas = 0;
  currencies = 0;
  separators = 0;
  quotes = 0;
  breaks = 0;
  /** Images in it or straight before it. */
  images = 0;
  lastCode = 0;
  /** 1 to 6 in a heading. */
  level = 0;
  cues = 0;
  /** The names of the inline elements in it. */
  innerNames = 0;
  titleWords = 0;
  descriptionWords = 0;
  hash = 0;
  /** The hashes of its first words. */
  readonly terms: number[] = [];

  constructor(box: Box) {
    this.box = box;
  }

  /** `known` maps the words of the page's title to 1, of its description to 2, and of both to 3. */
  read(text: string, known: ReadonlyMap<number, number>): void {
    let word = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      const isCapital = isUpper(code);
      if (isCapital || isLower(code)) {
        word = mix(word, code | 32);
        if (isCapital) this.capitals++;
      } else {
        if (word) this.addWord(word, known);
        word = 0;
        if (code <= 32 || code === 0xa0 || code === 0x200b || code === 0xfeff) continue;
        this.addSign(code, known);
      }
      this.length++;
      this.lastCode = code;
    }
    if (word) this.addWord(word, known);
  }

  private addWord(word: number, known: ReadonlyMap<number, number>): void {
    this.hash = mix(this.hash, word);
    if (++this.words > MAX_CUE_WORDS) return;
    this.terms.push(word);
    this.cues |= CUE_BITS.get(word) ?? 0;
    const places = known.get(word) ?? 0;
    this.titleWords += places & 1;
    this.descriptionWords += places >> 1;
  }

  private addSign(code: number, known: ReadonlyMap<number, number>): void {
    if (code >= 48 && code <= 57) {
      this.digits++;
      this.hash = mix(this.hash, code);
    } else if (isIdeograph(code)) {
      this.length += IDEOGRAPH_LETTERS - 1;
      this.addWord(code | 32, known);
    } else if (STOPS.has(code)) this.stops++;
    else if (COMMAS.has(code)) this.commas++;
    else if (CURRENCIES.has(code)) this.currencies++;
    else if (SEPARATORS.has(code)) this.separators++;
    else if (QUOTES.has(code)) this.quotes++;
  }
}

export const endsSentence = ({ lastCode }: Block): boolean => STOPS.has(lastCode) || QUOTES.has(lastCode);

/** Room for an old price, a new one and a label. */
const MAX_PRICE_LENGTH = 80;
export const isPrice = (block: Block): boolean =>
  block.currencies > 0 && block.digits > 0 && block.length <= MAX_PRICE_LENGTH;

/** Shorter text is a label or a title, and not a sentence. */
const MIN_PROSE_LENGTH = 60;
export const proseOf = ({ length, linked }: Block): number =>
  length - linked >= MIN_PROSE_LENGTH ? length - linked : 0;

export const isLink = ({ length, linked }: Block): boolean => linked * 2 > length;
