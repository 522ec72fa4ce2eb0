import { closest, type Element, squeeze } from '@sheaf/page';
import { foldWords } from '../../convert/reading.ts';
import type { Hints, Priced, Sample, Spot } from '../types.ts';
import { isApt } from './names.ts';

const COST = { marked: 1, unmarked: 2.4, word: 0.6, apt: 0.7, unproven: 4 };
/** Longer text is prose, or the page's own data. */
const LONGEST_LABEL = 40;
/** A colon or a currency sign may stand between a label and its value. */
const RUNS_BACK = 3;
const LABEL_TAGS = new Set(['th', 'dt', 'label']);

/** Whether the element is in the first of a row's two cells. */
function opensPair(holder: Element): boolean {
  const cell = closest(holder, ({ name }) => name === 'td');
  const cells = cell?.parentNode?.children;
  return (
    cells?.length === 2 &&
    cells[0] === cell &&
    cell !== undefined &&
    squeeze(holder.textContent) === squeeze(cell.textContent)
  );
}

/** Undefined when the text cannot be a label. */
export function labelCost(text: string, holder: Element, hints: Hints): number | undefined {
  const key = foldWords(text);
  if (text.length > LONGEST_LABEL || !/\p{L}/u.test(key) || /\d{3}/.test(key)) return undefined;
  if (hints.own.length > 2 && key.includes(hints.own)) return undefined;
  const isMarked = /[:：]$/.test(text) || closest(holder, ({ name }) => LABEL_TAGS.has(name)) !== undefined;
  const cost = isMarked ? COST.marked : COST.unmarked;
  if (isApt(text, hints)) return cost - COST.apt;
  if (isMarked || (!hints.isInRow && opensPair(holder))) return cost;
  // The more words, the likelier that they are data which the examples happen to share.
  return cost + (text.split(' ').length - 1) * COST.word + (hints.isLone ? COST.unproven : 0);
}

/** The heading of the column that the element is in. */
function columnHeading(element: Element): Element | undefined {
  const cell = closest(element, ({ name }) => name === 'td');
  const row = cell?.parentNode;
  const top = closest(row ?? null, ({ name }) => name === 'table')?.children.find(({ name }) =>
    /^t(?:head|body)$/.test(name),
  );
  const heading = cell && row && top?.children[0]?.children[row.children.indexOf(cell)];
  return heading?.name === 'th' ? heading : undefined;
}

/** Texts that may label the spot. Running a rule shows whether they do. */
export function labelsFor(
  { element, node, text, span, attribute }: Spot,
  { survey, scope }: Sample,
  hints: Hints,
): Priced<string>[] {
  const texts: [string, Element][] = [];
  const opening = attribute ? '' : (/^[^:：]+[:：]/.exec(text)?.[0] ?? text.slice(0, span[0]));
  if (opening && (span[0] >= opening.length || span[0] === 0)) texts.push([opening.trim(), element]);
  const [first, last] = survey.extentOf(element).runs;
  const own = first + (node ? survey.runs.slice(first, last).findIndex((run) => run.node === node) : 0);
  const before = survey.runs.slice(Math.max(survey.extentOf(scope).runs[0], own - RUNS_BACK), own);
  const at = before.findLastIndex((run) => /\p{L}/u.test(run.node.data));
  const nearest = before[at];
  const colon = /^\s*[:：]/.test(before[at + 1]?.node.data ?? '') ? ':' : '';
  if (nearest) texts.push([squeeze(nearest.node.data) + colon, nearest.parent]);
  const heading = columnHeading(element);
  if (heading) texts.push([squeeze(heading.textContent), heading]);
  return texts.flatMap(([label, holder]) => {
    const cost = labelCost(label, holder, hints);
    return cost === undefined ? [] : { choice: label.replace(/ ?[:：]$/, ''), cost };
  });
}
