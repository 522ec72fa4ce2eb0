import { CLOCK, secondsOf } from './turn.ts';

export interface Labelled {
  speaker: string;
  start: number | null;
  text: string;
}

const NAME = String.raw`\p{L}[\p{L}\p{M}\p{N}_ \u00a0.'’#&()-]{0,49}?`;
const TIME = String.raw`[[(]?(${CLOCK})[\])]?`;
/** `Ann: text`, with a time before or after the name, which may be bold. */
const LABEL = new RegExp(
  String.raw`^(?:${TIME}[ \t–-]{1,4})?(?:>> ?|- )?(?:\*\*)?(${NAME})(?:\*\*)?(?: ${TIME})?\s?(?::(?:\*\*)?(?:\s|$)|：)`,
  'u',
);
/** `Ann  0:03` alone on a line, as meeting recorders write it. */
const HEADING = new RegExp(String.raw`^(${NAME})[ \t]{1,8}${TIME}$`, 'u');
/** "Dr. Mary van der Berg" has five. */
const MAX_NAME_WORDS = 5;
const PARTICLE = /^(?:van|von|de[lnr]?|d[aiu]|l[ae]|bin|al|of|the)$/;

/** A name is one word, or words that each open with a capital; a clause before a colon is neither. */
function isName(label: string): boolean {
  const words = label
    .replace(/\([^()]*\)/g, '')
    .trim()
    .split(/\s+/);
  if (words.length > MAX_NAME_WORDS) return false;
  return words.length === 1 || words.slice(1).every((word) => !/^\p{Ll}/u.test(word) || PARTICLE.test(word));
}

const tidyName = (name: string) => name.replace(/\s+/g, ' ').trim().normalize();

/** Splits a trimmed line that opens with a speaker's name. */
export function readLabel(line: string): Labelled | undefined {
  const [label = '', before, speaker, after] = LABEL.exec(line) ?? [];
  if (!speaker || !isName(speaker)) return undefined;
  const clock = before ?? after;
  return { speaker: tidyName(speaker), start: clock ? secondsOf(clock) : null, text: line.slice(label.length).trim() };
}

export function readSpeakerHeading(line: string): Labelled | undefined {
  const [, speaker, clock] = HEADING.exec(line) ?? [];
  return speaker && clock && isName(speaker)
    ? { speaker: tidyName(speaker), start: secondsOf(clock), text: '' }
    : undefined;
}
