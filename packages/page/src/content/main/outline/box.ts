import type { Element } from '../../../dom/nodes.ts';
import { NAMES, TAGS } from './vocabulary.ts';
import { hashOf, isLower, isUpper, lexiconOf, mix } from './words.ts';

const NAME_BITS = lexiconOf(NAMES);
const TAG_BITS = lexiconOf(TAGS);
/** Such classes tell of the layout or of a post's tags, not of the element. */
const STATES = new Set(['has', 'with', 'no', 'is', 'tag', 'category'].map(hashOf));
const SPACE = 32;
/** Names this long are also found at the start of a longer word, as in `relatedposts`. Shorter ones would mislead. */
const MIN_PREFIX = 6;
const MAX_PREFIX = 7;
/** Later words are mostly those of utility classes. */
const MAX_TERMS = 16;
/** Sites whose class names are generated often name their parts in the last two. */
const NAMING = new Set(['class', 'id', 'role', 'itemprop', 'data-testid', 'data-component']);

/** Also adds the hash of each word to `terms`. */
function namesIn(value: string, terms: number[]): number {
  let names = 0;
  let hash = 0;
  let letters = 0;
  let isFirstWord = true;
  let isState = false;
  for (let i = 0, previous = SPACE; i <= value.length; i++) {
    const code = i < value.length ? value.charCodeAt(i) : SPACE;
    const isLetter = isLower(code) || isUpper(code);
    if (hash && (!isLetter || (isUpper(code) && isLower(previous)))) {
      if (isFirstWord && code > SPACE) isState = STATES.has(hash);
      if (!isState) names |= NAME_BITS.get(hash) ?? 0;
      if (!isState && letters > 1 && terms.length < MAX_TERMS) terms.push(hash);
      hash = letters = 0;
      isFirstWord = false;
    }
    if (isLetter) {
      if (letters >= MIN_PREFIX && letters <= MAX_PREFIX && !isState) names |= NAME_BITS.get(hash) ?? 0;
      hash = mix(hash, code | 32);
      letters++;
    } else if (code <= SPACE) {
      isFirstWord = true;
      isState = false;
    }
    previous = code;
  }
  return names;
}

/** The first class without its digits: later ones tend to be states, such as `odd` or `active`. */
function styleOf(className: string): number {
  let hash = 0;
  for (let i = 0; i < className.length; i++) {
    const code = className.charCodeAt(i);
    if (code <= SPACE && hash) break;
    if (code > 57) hash = mix(hash, code);
  }
  return hash;
}

/** No design has more styles side by side in one element. */
const MAX_CHILD_STYLES = 40;

/** An element, as the run of blocks from `start` up to `end`. */
export class Box {
  readonly element: Element;
  readonly parent: Box | undefined;
  readonly depth: number;
  readonly start: number;
  /** Negative while the element is being read. */
  end = -1;
  /** Bits in the order of `TAGS` and of `NAMES`. */
  readonly tags: number;
  readonly names: number = 0;
  /** The hashes of its tag and of the words of its names. */
  readonly terms: number[];
  /** Its place in the outline's `boxes`. */
  readonly index: number;
  /** The same for elements that have the same tags and classes from the body down. */
  readonly path: number;
  /** The nearest ancestor that holds more blocks. */
  outer: Box | undefined = undefined;
  private children = 0;
  private lateStyles: Set<number> | undefined = undefined;

  constructor(element: Element, parent: Box | undefined, start: number, index: number) {
    this.element = element;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.start = start;
    const tag = hashOf(element.name);
    this.tags = TAG_BITS.get(tag) ?? 0;
    this.index = index;
    this.terms = [~tag];
    let style = 0;
    const { attributes } = element;
    for (let i = 0; parent && i < attributes.length; i += 2) {
      const name = attributes[i] ?? '';
      const value = attributes[i + 1] ?? '';
      if (name === 'class') style = styleOf(value);
      if (NAMING.has(name) && !(name === 'id' && isAnchor(element))) this.names |= namesIn(value, this.terms);
    }
    this.path = mix(mix(Math.imul(parent?.path ?? 0, 40503), tag), parent?.admit(style) ?? 0);
  }

  /** A child's style, or none once so many differ that their classes must be serial names. */
  private admit(style: number): number {
    if (++this.children <= MAX_CHILD_STYLES) return style;
    this.lateStyles ??= new Set();
    if (this.lateStyles.size < MAX_CHILD_STYLES) this.lateStyles.add(style);
    return this.lateStyles.has(style) ? style : 0;
  }
}

/** The id of a heading or a section is often made from its text. */
const isAnchor = ({ name }: Element) => name === 'section' || name === 'dt' || (name.length === 2 && name[0] === 'h');

export const sizeOf = ({ start, end }: Box): number => end - start;

/** The box itself or its nearest ancestor that holds several blocks. */
export const groupOf = (box: Box): Box | undefined => (sizeOf(box) > 1 ? box : box.outer);
