import type { Diff, DiffLine } from '@sheaf/contract';
import { type StructuredPatchHunk as Hunk, structuredPatch } from 'diff';

export interface Comparing {
  previous: string;
  current: string;
  wantsDiff: boolean;
}

export interface Comparison {
  isSame: boolean;
  diff?: Diff;
  /** The diff is right, but not the shortest. */
  isCoarse?: boolean;
}

// The shortest diff costs the square of the number of changed lines. This allows some thousands.
const DIFF_MS = 2000;
// As git shows.
const CONTEXT_LINES = 3;
const [FROM, TO] = ['previous', 'current'];

const withoutWhitespace = (text: string) => text.replace(/\s+/g, '');
const linesOf = (text: string) => (text ? text.replace(/\n$/, '').split('\n') : []);
const textOf = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

/** One hunk that replaces all between the first and the last line that differ. */
function coarseHunk(before: string[], after: string[]): Hunk {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const removed = before.slice(head, before.length - tail).map((line) => `-${line}`);
  const added = after.slice(head, after.length - tail).map((line) => `+${line}`);
  const start = head + 1;
  return {
    oldStart: start,
    oldLines: removed.length,
    newStart: start,
    newLines: added.length,
    lines: removed.concat(added),
  };
}

/** An empty range is named by the line before it. */
const rangeOf = (start: number, count: number) => `${count ? start : start - 1},${count}`;

function chunkOf({ oldStart, oldLines, newStart, newLines, lines }: Hunk) {
  let [before, after] = [oldStart, newStart];
  const changes = lines.map((content): DiffLine => {
    if (content.startsWith('+')) return { type: 'add', add: true, ln: after++, content };
    if (content.startsWith('-')) return { type: 'del', del: true, ln: before++, content };
    return { type: 'normal', normal: true, ln1: before++, ln2: after++, content };
  });
  return { content: `@@ -${rangeOf(oldStart, oldLines)} +${rangeOf(newStart, newLines)} @@`, changes };
}

/** Compares two versions of a page's Markdown. Runs in a thread. */
export function compareMarkdown({ previous, current, wantsDiff }: Comparing, timeout = DIFF_MS): Comparison {
  const isSame = withoutWhitespace(previous) === withoutWhitespace(current);
  if (isSame || !wantsDiff) return { isSame };
  const [before, after] = [linesOf(previous), linesOf(current)];
  const options = { context: CONTEXT_LINES, timeout };
  const patch = structuredPatch(FROM, TO, textOf(before), textOf(after), undefined, undefined, options);
  const chunks = (patch?.hunks ?? [coarseHunk(before, after)]).map(chunkOf);
  const body = chunks.flatMap(({ content, changes }) => [content].concat(changes.map((line) => line.content)));
  const text = textOf([`--- ${FROM}`, `+++ ${TO}`].concat(body));
  return { isSame, diff: { text, json: { files: [{ from: FROM, to: TO, chunks }] } }, isCoarse: !patch };
}
