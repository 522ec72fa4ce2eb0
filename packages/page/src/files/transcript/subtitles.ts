import { decodeHTML } from 'entities/decode';
import { readLabel } from './speaker.ts';
import { CLOCK, secondsOf, type Turn } from './turn.ts';

const TIMING = new RegExp(String.raw`^(${CLOCK})\s{0,4}--?>\s{0,4}(${CLOCK})`);
const FIRST_SRT_CUE = new RegExp(String.raw`^(?:\d+[ \t]*[\r\n]\s{0,8})?${CLOCK}\s{0,4}--?>\s{0,4}${CLOCK}`);
const VOICE = /<v(?:\.[^\s<>]*)?[ \t]([^<>]*)>/;
/** Styling, karaoke times and the position codes of SubStation. Other angle brackets are speech. */
const MARKUP = /<\/?(?:[biucsv]|font|lang|ruby|rt|br)(?:[.\s/][^<>]*)?>|<\d[\d:.]*>|\{\\[^{}]*\}/gi;

export function subtitleTypeOf(start: string): string | undefined {
  if (/^WEBVTT(?:\s|$)/.test(start)) return 'text/vtt';
  return FIRST_SRT_CUE.test(start) ? 'application/x-subrip' : undefined;
}

interface Cue {
  start: number;
  end: number;
  lines: string[];
}

function readCues(text: string): Cue[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const isVtt = text.startsWith('WEBVTT');
  const cues: Cue[] = [];
  let cue: Cue | undefined;
  for (const [index, line] of lines.entries()) {
    const [, start, end] = TIMING.exec(line) ?? [];
    const opensBlock = !lines[index - 1];
    const isNumber = /^\d+$/.test(line) && (opensBlock || Boolean(cue?.lines.length));
    if (start && end) {
      cue = { start: secondsOf(start), end: secondsOf(end), lines: [] };
      cues.push(cue);
    } else if (isVtt && opensBlock && /^(?:NOTE|STYLE|REGION)(?:\s|$)/.test(line)) cue = undefined;
    else if (line && !((isNumber || (isVtt && opensBlock)) && TIMING.test(lines[index + 1] ?? '')))
      cue?.lines.push(line);
  }
  return cues;
}

const plain = (text: string) =>
  decodeHTML(text.replace(/<br\s?\/?>/gi, ' ').replace(MARKUP, ''))
    .replace(/\s+/g, ' ')
    .trim();

/** Names that are written in the text count if they are in capitals, or come back, or open most cues. */
function writtenSpeakers(cues: Cue[]): Set<string> {
  const names = cues.flatMap(({ lines }) => lines.flatMap((line) => readLabel(plain(line))?.speaker ?? []));
  const seen = new Set<string>();
  const speakers = new Set<string>();
  for (const name of names) {
    if (seen.has(name) || /^[\p{Lu}\d .]+$/u.test(name) || names.length > cues.length / 2) speakers.add(name);
    seen.add(name);
  }
  return speakers;
}

function turnsOf({ start, end, lines }: Cue, speakers: Set<string>): Turn[] {
  const turns: Turn[] = [];
  for (const part of lines.flatMap((line) => line.split(/(?=<v[.\s])/))) {
    const voice = VOICE.exec(part)?.[1];
    const text = plain(part);
    const label = voice ? undefined : readLabel(text);
    const last = turns.at(-1);
    if (voice) turns.push({ speaker: plain(voice) || null, start, end, text });
    else if (label && speakers.has(label.speaker)) turns.push({ speaker: label.speaker, start, end, text: label.text });
    else if (!last) turns.push({ speaker: null, start, end, text });
    else if (text) last.text += last.text ? ` ${text}` : text;
  }
  return turns.filter(({ text }) => text);
}

/** One turn for each cue of SRT or WebVTT, or for each voice in it. */
export function readSubtitles(text: string): Turn[] {
  const cues = readCues(text.trimStart());
  const speakers = writtenSpeakers(cues);
  return cues.flatMap((cue) => turnsOf(cue, speakers));
}
