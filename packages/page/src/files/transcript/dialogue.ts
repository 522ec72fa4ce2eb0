import { type Labelled, readLabel, readSpeakerHeading } from './speaker.ts';
import type { Turn } from './turn.ts';

/** Labels of forms, mail, logs and notes, which repeat just as speakers do. */
const FIELD = new RegExp(
  `^(?:${`note|notes|warning|warn|error|info|debug|trace|tip|example|examples|usage|from|to|cc|subject|date|time|name|title
    |description|summary|type|id|url|email|phone|address|status|version|author|source|price|location|copyright|license
    |files|default|returns|todo|input|output|attendees|participants|duration|step \\d+`.replace(/\s+\|/g, '|')})$`,
  'i',
);
/** Someone speaks, is answered and speaks again. */
const MIN_TURNS = 3;
/** A wrapped speech runs to some lines, but prose with the odd label has far fewer labels than this. */
const MIN_LABELLED_LINE_SHARE = 0.08;
/** A title and a list of those present may come first, but most of the text is speech. */
const MAX_PREAMBLE_SHARE = 0.6;
/** In a glossary or a form nearly every label is new; in a talk most turns go to someone who speaks again. */
const MIN_RETURNING_SHARE = 0.5;
/** The values in records are a word or two, while most speech has a sentence's length or its ending. */
const MIN_SPOKEN_SHARE = 0.5;
const SPOKEN = /[.?!…。？！]["”’)]?$|^(?:\S+\s+){3}/;

function labelOf(line: string): Labelled | undefined {
  const label = readLabel(line) ?? readSpeakerHeading(line);
  return label && !FIELD.test(label.speaker) ? label : undefined;
}

function isTalk(turns: Turn[]): boolean {
  const counts = new Map<string | null, number>();
  for (const { speaker } of turns) counts.set(speaker, (counts.get(speaker) ?? 0) + 1);
  const share = (test: (turn: Turn) => boolean) => turns.filter(test).length / turns.length;
  if (counts.size < 2 || share(({ text }) => SPOKEN.test(text)) < MIN_SPOKEN_SHARE) return false;
  if (turns.every(({ start }) => start !== null)) return true;
  return turns.length >= MIN_TURNS && share(({ speaker }) => counts.get(speaker) !== 1) >= MIN_RETURNING_SHARE;
}

/** The turns of a `speaker: text` transcript. Whatever stands before the first is a turn with no speaker. */
export function readDialogue(text: string): Turn[] | undefined {
  const lines = text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
  const turns: Turn[] = [];
  const preamble: string[] = [];
  for (const line of lines) {
    const label = labelOf(line);
    const last = turns.at(-1);
    if (label) turns.push({ speaker: label.speaker, start: label.start, end: null, text: label.text });
    else if (last) last.text += last.text ? ` ${line}` : line;
    else preamble.push(line);
  }
  const isDense = turns.length >= lines.length * MIN_LABELLED_LINE_SHARE;
  if (!isDense || preamble.length > lines.length * MAX_PREAMBLE_SHARE || !isTalk(turns)) return undefined;
  return preamble.length ? [{ speaker: null, start: null, end: null, text: preamble.join('\n') }, ...turns] : turns;
}
