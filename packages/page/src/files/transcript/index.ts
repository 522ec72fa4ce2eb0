import { readDialogue } from './dialogue.ts';
import { readSubtitles, subtitleTypeOf } from './subtitles.ts';
import type { Turn } from './turn.ts';

/** The turns of SRT, WebVTT or `speaker: text` lines, or undefined for any other text. */
export const readTranscript = (text: string): Turn[] | undefined =>
  subtitleTypeOf(text.trimStart()) ? readSubtitles(text) : readDialogue(text);
