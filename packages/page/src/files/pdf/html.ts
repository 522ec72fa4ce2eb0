import { tableHtml, tag } from '../page-html.ts';
import type { Block, Paragraph } from './blocks.ts';
import { type Marker, markerOf } from './markers.ts';
import { HEADING_RATIO, runsOn } from './paragraphs.ts';
import type { Typography } from './style.ts';
import { appendLine, htmlOf, plainOf, type Run } from './text.ts';

/** Longer text in large type is a standfirst, and in bold type a warning. */
const MAX_HEADING_CHARACTERS = 200;
const MAX_BOLD_HEADING_CHARACTERS = 90;
const DEEPEST_HEADING = 6;
/** In ems: numbers of one list are set flush right, so they start a little apart. */
const MIN_NESTING_INDENT = 0.8;

function isHeading({ runs, size, bold }: Paragraph, body: Typography): boolean {
  const text = plainOf(runs).trim();
  if (text.length > MAX_HEADING_CHARACTERS || !/\p{L}/u.test(text) || /(?:\. ?){5}/.test(text)) return false;
  const marker = markerOf(text);
  if (marker && marker.number === undefined) return false;
  if (size > body.size * HEADING_RATIO) return true;
  return bold && !body.bold && size >= body.size && text.length <= MAX_BOLD_HEADING_CHARACTERS && !/[.,;]$/.test(text);
}

/** The sizes of the file's headings, from the largest. */
export function headingSizesOf(blocks: Block[], type: Typography): number[] {
  const sizes = blocks.flatMap((block) => (block.kind === 'paragraph' && isHeading(block, type) ? block.size : []));
  return [...new Set(sizes)].sort((a, b) => b - a).slice(0, DEEPEST_HEADING);
}

/** Joins the halves of each paragraph that a column or a page cut in two. */
function rejoin(blocks: Block[], type: Typography): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (block.kind !== 'paragraph') joined.push(block);
    else if (
      block.opensRegion &&
      last?.kind === 'paragraph' &&
      last.size === block.size &&
      last.bold === block.bold &&
      runsOn(last.runs.at(-1)?.text ?? '', plainOf(block.runs))
    ) {
      appendLine(last.runs, block.runs, type.vocabulary);
    } else joined.push({ ...block, runs: [...block.runs] });
  }
  return joined;
}

function withoutMarker(runs: Run[], { length }: Marker): Run[] {
  let left = length;
  return runs.map((run) => {
    const text = run.text.slice(Math.max(left, 0));
    left -= run.text.length;
    return { ...run, text };
  });
}

export function blocksToHtml(blocks: Block[], type: Typography, headingSizes: number[]): string {
  let html = '';
  const lists: { name: string; left: number }[] = [];
  const closeLists = (isClosed: (list: { name: string; left: number }) => boolean) => {
    for (let list = lists.at(-1); list && isClosed(list); list = lists.at(-1)) html += `</${lists.pop()?.name}>`;
  };
  const addItem = ({ runs, left, size, opensRegion }: Paragraph, marker: Marker) => {
    const name = marker.number === undefined ? 'ul' : 'ol';
    const indent = size * MIN_NESTING_INDENT;
    if (opensRegion) for (const list of lists) list.left = left;
    closeLists((list) => list.left > left + indent || (list.left > left - indent && list.name !== name));
    if (left - (lists.at(-1)?.left ?? -Infinity) >= indent) {
      lists.push({ name, left });
      html += `<${name}>`;
    }
    html += `<li${name === 'ol' ? ` value="${marker.number}"` : ''}>${htmlOf(withoutMarker(runs, marker))}`;
  };
  for (const block of rejoin(blocks, type)) {
    const marker = block.kind === 'paragraph' && !isHeading(block, type) && markerOf(plainOf(block.runs));
    if (marker) {
      addItem(block, marker);
      continue;
    }
    closeLists(() => true);
    if (block.kind === 'code') html += `<pre>${tag('code', block.text)}</pre>`;
    else if (block.kind === 'table') html += tableHtml(block.rows.map((row) => row.map(htmlOf)));
    else {
      const name = isHeading(block, type) ? `h${headingSizes.indexOf(block.size) + 1 || DEEPEST_HEADING}` : 'p';
      html += `<${name}>${htmlOf(block.runs)}</${name}>`;
    }
  }
  closeLists(() => true);
  return html;
}
