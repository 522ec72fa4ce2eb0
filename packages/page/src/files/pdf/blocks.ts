import { type Line, least } from './geometry.ts';
import { continuesParagraph, isBold } from './paragraphs.ts';
import { roundSize, type Typography } from './style.ts';
import { tableAt } from './tables.ts';
import { appendLine, type Run, runsOf } from './text.ts';

export interface Paragraph {
  kind: 'paragraph';
  runs: Run[];
  left: number;
  size: number;
  bold: boolean;
  /** The first of a column or a page, which may be the rest of the one before. */
  opensRegion: boolean;
}

export type Block = Paragraph | { kind: 'table'; rows: Run[][][] } | { kind: 'code'; text: string };

/** In ems: one blank line. More ends a listing. */
const MAX_CODE_PITCH = 3;
const BLANK_LINE_PITCH = 1.9;
/** No page is wider than this many characters. */
const MAX_CODE_COLUMN = 300;

const isCode = ({ spans }: Line) => spans.every(({ monospace, address }) => monospace && !address);

/** Spaces are put back from where each span stands. */
function codeOf(lines: Line[]): string {
  const margin = least(lines, ({ left }) => left);
  // Spaces inside a span come as one, so the tightest span shows the width of a character.
  const width =
    least(
      lines.flatMap(({ spans }) => spans),
      ({ left, right, text }) => (right - left) / text.length,
    ) || 1;
  const texts = lines.map((line, index) => {
    let text = '';
    for (const span of line.spans) {
      text = text.padEnd(Math.min(MAX_CODE_COLUMN, Math.round((span.left - margin) / width))) + span.text;
    }
    return line.y - (lines[index - 1] ?? line).y > line.size * BLANK_LINE_PITCH ? `\n${text}` : text;
  });
  return texts.join('\n');
}

function paragraphOf(lines: Line[], opensRegion: boolean, { vocabulary }: Typography): Paragraph {
  const runs: Run[] = [];
  for (const line of lines) appendLine(runs, runsOf(line), vocabulary);
  const size = roundSize(least(lines, (line) => line.size));
  return { kind: 'paragraph', runs, left: lines[0]?.left ?? 0, size, bold: lines.every(isBold), opensRegion };
}

/** The blocks of one column. */
export function blocksOf(lines: Line[], type: Typography): Block[] {
  const blocks: Block[] = [];
  const tables = new Map<number, ReturnType<typeof tableAt>>();
  const tableFrom = (index: number) => {
    if (!tables.has(index)) tables.set(index, tableAt(lines, index, type.vocabulary));
    return tables.get(index);
  };
  const continuesCode = (line?: Line, previous?: Line) =>
    line && previous && isCode(line) && line.y - previous.y < line.size * MAX_CODE_PITCH;
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const line = lines[start];
    if (line && !type.monospace && isCode(line) && line.size <= type.size + 1) {
      while (continuesCode(lines[end], lines[end - 1])) end++;
      blocks.push({ kind: 'code', text: codeOf(lines.slice(start, end)) });
      continue;
    }
    const table = tableFrom(start);
    if (table) end = start + table.length;
    else while (continuesParagraph(lines, start, end, type) && !tableFrom(end)) end++;
    blocks.push(table ? { kind: 'table', rows: table.rows } : paragraphOf(lines.slice(start, end), start === 0, type));
  }
  return blocks;
}
