import { type Element, type Node, type Text, visibleText, walk } from '@sheaf/page';
import { foldWords } from '../convert/reading.ts';
import { besideLabel, type Match } from './beside.ts';

/** Longer text is prose, not a label. */
const LONGEST_LABEL = 200;
const NOT_READ = new Set(['head', 'script', 'style', 'template', 'noscript', 'option']);
const LABEL_TAGS = new Set(['th', 'td', 'dt', 'label']);
/** "SKU: 123" and "Weight 2 kg" hold label and value in one text. */
const INLINE_SPLITS = [/[:：]/, /\s(?=[\d\p{Sc}])/u];

/** A label of signs alone, such as "#", has no words to fold. */
const keyOf = (text: string) => foldWords(text) || text.replace(/[\s:：]/g, '');

/** One text of the page. Folding is slow, so it waits until a label could start here. */
class Piece {
  readonly node: Text;
  /** The first letter or digit, when that is known without folding. */
  readonly initial: string | undefined;
  readonly #text: string;
  #key: string | undefined;
  #inline: { key: string; value: string; hasColon: boolean }[] | undefined;

  constructor(node: Text, text: string) {
    this.node = node;
    this.#text = text;
    const first = text.charAt(0);
    this.initial = /[a-z\d]/i.test(first) ? first.toLowerCase() : undefined;
  }

  get key(): string {
    this.#key ??= keyOf(this.#text.slice(0, LONGEST_LABEL));
    return this.#key;
  }

  get inline() {
    this.#inline ??= INLINE_SPLITS.flatMap((split, index) => {
      const at = this.#text.slice(0, LONGEST_LABEL).search(split);
      const value = at > 0 && this.#text.slice(at + 1).trim();
      return value ? [{ key: keyOf(this.#text.slice(0, at)), value, hasColon: index === 0 }] : [];
    });
    return this.#inline;
  }
}

/** Several labels are looked for in the same scope, whose text is gathered only once. */
const piecesByScope = new WeakMap<Element, Piece[]>();

function piecesOf(scope: Element): Piece[] {
  const known = piecesByScope.get(scope);
  if (known) return known;
  const pieces: Piece[] = [];
  walk(scope, (node) => {
    if (node.nodeType === 1) return !NOT_READ.has(node.name);
    const text = node.data.trim();
    return text && pieces.push(new Piece(node, text));
  });
  piecesByScope.set(scope, pieces);
  return pieces;
}

/** The last text of a label that starts at `index`, which markup may have split. */
function labelEnd(pieces: Piece[], index: number, wanted: string): Text | undefined {
  let rest = wanted;
  for (let piece = pieces[index]; piece?.key && rest.startsWith(piece.key); piece = pieces[++index]) {
    rest = rest.slice(piece.key.length);
    if (!rest) return piece.node;
  }
  return undefined;
}

const isFiller = (node: Node) => !/[^\s:：*]/.test(visibleText(node));

function standsAlone(node: Node, side: 'previousSibling' | 'nextSibling'): boolean {
  for (let other = node[side]; other; other = other[side]) if (!isFiller(other)) return false;
  return true;
}

/** The largest node that ends with the label and holds nothing else. */
function holderOf(first: Text, last: Text, scope: Element): Node {
  const opening = new Set<Node>([first]);
  for (let node: Node = first; node.parentNode && standsAlone(node, 'previousSibling'); node = node.parentNode) {
    opening.add(node.parentNode);
  }
  const around = new Set<Node>();
  for (let node: Node | null = first; node; node = node.parentNode) around.add(node);

  let holder: Node = last;
  while (holder !== scope && !(holder.nodeType === 1 && LABEL_TAGS.has(holder.name) && holder.name !== 'label')) {
    const parent: Element | null = holder.parentNode;
    if (!parent || !standsAlone(holder, 'nextSibling') || (around.has(parent) && !opening.has(parent))) break;
    // An empty element after the label is its value, left blank; the next row's text must not take its place.
    if (holder.nodeType === 1 && parent.children.at(-1) !== holder) break;
    holder = parent;
  }
  return holder;
}

/** The values that stand beside `label`. Text marked as a label wins over, say, a menu entry of the same words. */
export function findByLabel(scope: Element, label: string): Match[] {
  const wanted = keyOf(label);
  const marked: Match[][] = [];
  const unmarked: Match[][] = [];
  const pieces = piecesOf(scope);
  for (const [index, piece] of pieces.entries()) {
    if (piece.initial && !wanted.startsWith(piece.initial)) continue;
    const { node, inline } = piece;
    const pair = inline.find(({ key }) => key === wanted);
    const last = labelEnd(pieces, index, wanted);
    if (last) {
      const holder = holderOf(node, last, scope);
      const isMarked = /[:：]\s*$/.test(last.data) || (holder.nodeType === 1 && LABEL_TAGS.has(holder.name));
      (isMarked ? marked : unmarked).push(besideLabel(holder));
    } else if (pair && node.parentNode) {
      (pair.hasColon ? marked : unmarked).push(besideLabel(node, pair.value));
    }
  }
  return (marked.length ? marked : unmarked).flat();
}
