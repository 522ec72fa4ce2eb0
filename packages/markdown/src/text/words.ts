/** Node 20 copies the whole input for every segment, so the segmenter only ever sees this much. */
const WINDOW = 256;
/** A boundary this near the window's end may depend on what follows, so it is found again in the next window. */
const MARGIN = 48;
/** Enough for a language's common words, and a bound on memory. */
const MAX_REMEMBERED = 50_000;

/** Text between white space, with the space before it, to which a combining mark would cling. */
const RUN = /[ \n\t]?[^ \n\t]+/g;
/** Latin or Russian letters and digits, with only punctuation around them, are one word. */
const ONE_WORD = /^[ \n\t]?[("'[]?[A-Za-z0-9À-ÖØ-öø-žА-яЁё]+[.,;:!?)"'\]]{0,3}$/;

let segmenter: Intl.Segmenter | undefined;

function segmentWords(run: string): number {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  let words = 0;
  let size = WINDOW;
  for (let start = 0; start < run.length; ) {
    const settled = start + size >= run.length ? size : size - MARGIN;
    let taken = 0;
    for (const { segment, isWordLike } of segmenter.segment(run.slice(start, start + size))) {
      if (taken + segment.length > settled) break;
      taken += segment.length;
      if (isWordLike) words++;
      if (taken > WINDOW) break;
    }
    start += taken;
    size = taken ? WINDOW : size * 2;
  }
  return words;
}

/** The number of word-like segments that `Intl.Segmenter` finds, in linear time. */
export function countWords(text: string): number {
  const remembered = new Map<string, number>();
  let words = 0;
  for (const [run] of text.matchAll(RUN)) {
    if (ONE_WORD.test(run)) {
      words++;
      continue;
    }
    const count = remembered.get(run) ?? segmentWords(run);
    if (run.length < WINDOW && remembered.size < MAX_REMEMBERED) remembered.set(run, count);
    words += count;
  }
  return words;
}
