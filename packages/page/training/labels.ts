import type { Block } from '../src/content/main/outline/block.ts';
import type { LabelledPage } from './corpus.ts';

/** How much of a block is main content, and how much the block counts; a page's weights sum to about 1 or 2. */
export interface Target {
  label: number;
  weight: number;
}

/** Words are matched in runs of this many. */
const RUN = 3;
/** Added to each block's words, since a stray label or a lost heading bothers a reader more than its length says. */
const BASE_WORDS = 2;
/** No page counts for more than this, however short its content. */
const MAX_PAGE_WEIGHT = 4;
/** A page with less of its labelled text was saved without its content. */
const MIN_FOUND_SHARE = 0.5;
/** News pages are few in the data, and their labels are the most exact. */
const NEWS_WEIGHT = 2;
const SNIPPET_WEIGHT = 0.1;
const INFERRED_PAGE_WEIGHT = 0.4;

const wordsOf = (text: string) => text.toLowerCase().match(/[\u3040-\ud7af]|[\p{L}\p{N}_]+/gu) ?? [];
const textOf = ({ leaves }: Block) => leaves.map((leaf) => (leaf.nodeType === 3 ? leaf.data : '')).join(' ');

/** The labelled text. Each of its words can be claimed once, so that a menu does not match the content's words. */
class Reference {
  readonly length: number;
  private readonly claimed: Uint8Array;
  private readonly places = new Map<string, number[]>();

  constructor(text: string) {
    const words = wordsOf(text);
    this.length = words.length;
    this.claimed = new Uint8Array(words.length);
    for (let at = 0; at < words.length; at++) {
      for (let size = 1; size <= RUN && at + size <= words.length; size++) {
        const run = words.slice(at, at + size).join(' ');
        const places = this.places.get(run);
        if (places) places.push(at);
        else this.places.set(run, [at]);
      }
    }
  }

  /** The share of the words that is found. They are claimed if that is most of them. */
  claim(words: readonly string[]): number {
    const size = Math.min(RUN, words.length);
    const found = new Map<number, number>();
    for (let at = 0, last = -2; size > 0 && at + size <= words.length; at++) {
      const places = this.places.get(words.slice(at, at + size).join(' ')) ?? [];
      const isFree = (place: number) => !this.claimed[place] && !this.claimed[place + size - 1];
      const place = places.includes(last + 1) && isFree(last + 1) ? last + 1 : places.find(isFree);
      if (place === undefined) continue;
      last = place;
      for (let i = 0; i < size; i++) found.set(at + i, place + i);
    }
    const part = found.size / (words.length || 1);
    if (part > 0.5) for (const place of found.values()) this.claimed[place] = 1;
    return part;
  }
}

/** Long blocks claim their text first, then short ones in order of their distance from those. */
function alignWithText(blocks: readonly Block[], text: string): Target[] {
  const reference = new Reference(text);
  const items = blocks.map((block) => ({ words: wordsOf(textOf(block)), label: 0, distance: blocks.length }));
  const isLong = ({ words }: (typeof items)[number]) => words.length > 4 * RUN;
  for (const item of items.filter(isLong).sort((a, b) => b.words.length - a.words.length)) {
    item.label = reference.claim(item.words);
  }
  for (const side of [items, items.toReversed()]) {
    let distance = blocks.length;
    for (const item of side) {
      distance = item.label > 0.5 ? 0 : distance + 1;
      item.distance = Math.min(item.distance, distance);
    }
  }
  const rank = ({ words, distance }: (typeof items)[number]) => distance + (words.length < RUN ? blocks.length : 0);
  for (const item of items.filter((each) => !isLong(each)).sort((a, b) => rank(a) - rank(b))) {
    item.label = reference.claim(item.words);
  }
  const found = items.reduce((sum, { words, label }) => sum + words.length * label, 0);
  if (found <= reference.length * MIN_FOUND_SHARE) return [];
  const total = items.reduce((sum, { words }) => sum + words.length + BASE_WORDS, 0);
  const unit = Math.max(reference.length, total / MAX_PAGE_WEIGHT);
  return items.map(({ words, label }) => ({ label, weight: words.length ? (words.length + BASE_WORDS) / unit : 0 }));
}

/** Blocks with a snippet are known. So, less surely, are those styled like one that lies inside or outside. */
function alignWithSnippets(blocks: readonly Block[], { inside, outside }: LabelledPage): Target[] {
  const lettersOf = (text: string) => text.replace(/\s+/g, '');
  const texts = blocks.map((block) => lettersOf(textOf(block)));
  const holders = (snippet: string) => [...texts.keys()].filter((index) => texts[index]?.includes(lettersOf(snippet)));
  const good = inside.map(holders).flatMap((found) => (found.length === 1 ? found : []));
  const bad = outside.map(holders).flatMap((found) => found.slice(0, 2));
  const pathsOf = (indices: number[]) => new Set(indices.map((index) => blocks[index]?.box.path));
  const [goodPaths, badPaths] = [pathsOf(good), pathsOf(bad)];
  const inferred = blocks.map(({ box }, index) => {
    if (goodPaths.has(box.path)) return index > Math.min(...good) && index < Math.max(...good) ? 1 : undefined;
    return badPaths.has(box.path) ? 0 : undefined;
  });
  const total = blocks.reduce((sum, { length }, index) => sum + (inferred[index] === undefined ? 0 : length), 0);
  return blocks.map(({ length }, index) => {
    if (good.includes(index)) return { label: 1, weight: SNIPPET_WEIGHT };
    if (bad.includes(index)) return { label: 0, weight: SNIPPET_WEIGHT };
    const label = inferred[index];
    return { label: label ?? 0, weight: label === undefined ? 0 : (INFERRED_PAGE_WEIGHT * length) / total };
  });
}

/** One for each block, or none if the page cannot be learned from. */
export function targetsOf(blocks: readonly Block[], labelled: LabelledPage): Target[] {
  if (labelled.text === undefined) return alignWithSnippets(blocks, labelled);
  const factor = labelled.corpus === 'zyte-articles' ? NEWS_WEIGHT : 1;
  return alignWithText(blocks, labelled.text).map(({ label, weight }) => ({ label, weight: weight * factor }));
}
