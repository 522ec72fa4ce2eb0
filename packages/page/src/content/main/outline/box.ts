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

function namesIn(value: string): number {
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
  /** The same for elements that have the same tags and classes from the body down. */
  readonly path: number;
  /** The nearest ancestor that holds more blocks. */
  outer: Box | undefined = undefined;

  constructor(element: Element, parent: Box | undefined, start: number) {
    this.element = element;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.start = start;
    const tag = hashOf(element.name);
    this.tags = TAG_BITS.get(tag) ?? 0;
    let style = 0;
    const { attributes } = element;
    for (let i = 0; parent && i < attributes.length; i += 2) {
      const name = attributes[i];
      const value = attributes[i + 1] ?? '';
      if (name === 'class') style = styleOf(value);
      if (name === 'class' || name === 'role' || name === 'itemprop' || (name === 'id' && !isAnchor(element))) {
        this.names |= namesIn(value);
      }
    }
    this.path = mix(mix(Math.imul(parent?.path ?? 0, 40503), tag), style);
  }
}

/** The id of a heading or a section is often made from its text. */
const isAnchor = ({ name }: Element) => name === 'section' || name === 'dt' || (name.length === 2 && name[0] === 'h');

export const sizeOf = ({ start, end }: Box): number => end - start;

/** The box itself or its nearest ancestor that holds several blocks. */
export const groupOf = (box: Box): Box | undefined => (sizeOf(box) > 1 ? box : box.outer);
