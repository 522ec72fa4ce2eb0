import { parseHtml } from '../../dom/parse.ts';
import { escapeText } from '../../markdown/escape.ts';
import type { TextReading } from '../../read/types.ts';
import { pageHtml, tag } from '../page-html.ts';
import { linkedHtml, readPlain } from '../text/plain.ts';
import { readSubtitles } from './subtitles.ts';
import { clockOf, type Turn } from './turn.ts';

const markdownOf = ({ speaker, start, text }: Turn) =>
  `${clockOf(start ?? 0)} ${speaker ? `**${escapeText(speaker)}:** ` : ''}${escapeText(text)}`;

const htmlOf = ({ speaker, start, text }: Turn) =>
  `<p>${clockOf(start ?? 0)} ${speaker ? `${tag('b', `${speaker}:`)} ` : ''}${linkedHtml(text)}</p>`;

/** A paragraph for each turn, after its time and its speaker. */
export function readSubtitleFile(text: string): TextReading {
  const transcript = readSubtitles(text);
  if (transcript.length === 0)
    return { ...readPlain(text), warnings: ['The file holds no subtitles; it was read as text.'] };
  const language = /^Language: ?([\w-]+)/m.exec(text.slice(0, text.indexOf('->')))?.[1];
  const root = parseHtml(pageHtml(transcript.map(htmlOf).join(''), { language }));
  return { root, markdown: transcript.map(markdownOf).join('\n\n'), warnings: [], transcript };
}
