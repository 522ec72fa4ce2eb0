import { isRecord, LIMITS, nestsDeeperThan, SheafError } from '@sheaf/contract';
import { escapeText, hasParts, inline } from './inline.ts';
import { tableLines } from './table.ts';

const MAX_HEADING_LEVEL = 6;
/** Deeper values go on one line: renderers drop lists that nest far, and indentation would outgrow the text. */
const MAX_LIST_DEPTH = 8;
const INDENT = '  ';

type Entry = [key: string, value: unknown];

function writeItem(label: string, value: unknown, depth: number, lines: string[]): void {
  const marker = `${INDENT.repeat(depth)}- ${label}`;
  if (!hasParts(value) || depth + 1 >= MAX_LIST_DEPTH) {
    lines.push(`${marker}${label && ' '}${inline(value)}`);
    return;
  }
  lines.push(marker);
  writeParts(value, depth + 1, lines);
}

function writeEntries(entries: Entry[], depth: number, lines: string[]): void {
  for (const [key, value] of entries) writeItem(`**${escapeText(key)}:**`, value, depth, lines);
}

function writeParts(value: unknown, depth: number, lines: string[]): void {
  const table = tableLines(value);
  if (table) {
    if (depth > 0) lines.push('');
    for (const line of table) lines.push(INDENT.repeat(depth) + line);
    if (depth > 0) lines.push('');
  } else if (isRecord(value)) writeEntries(Object.entries(value), depth, lines);
  else if (Array.isArray(value)) {
    for (const [index, item] of value.entries())
      writeItem(hasParts(item) ? `**Item ${index + 1}:**` : '', item, depth, lines);
  }
}

function writeSection(value: unknown, level: number, lines: string[]): void {
  if (!hasParts(value)) lines.push(inline(value));
  else if (!isRecord(value) || level > MAX_HEADING_LEVEL) writeParts(value, 0, lines);
  else {
    const entries = Object.entries(value);
    // Plain values come first, or they would seem to belong to the heading before them.
    const plain = entries.filter(([, child]) => !hasParts(child));
    writeEntries(plain, 0, lines);
    for (const [key, child] of entries.filter(([, each]) => hasParts(each))) {
      if (lines.at(-1)) lines.push('');
      lines.push(`${'#'.repeat(level)} ${escapeText(key)}`, '');
      writeSection(child, level + 1, lines);
    }
  }
}

/** Any JSON value as GFM: records as a table, objects as headings and lists of keys, other arrays as lists. */
export function jsonToMarkdown(value: unknown): string {
  if (nestsDeeperThan(value, LIMITS.requestDepth))
    throw new SheafError('BAD_REQUEST', `The value nests more than ${LIMITS.requestDepth} levels deep. Flatten it.`);
  const lines: string[] = [];
  writeSection(value, 1, lines);
  return lines.join('\n').trimEnd();
}
