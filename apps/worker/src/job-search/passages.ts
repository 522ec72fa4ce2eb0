import { type Document, type EnrichedRow, isRecord, type JobSearchHit, jsonOf } from '@sheaf/contract';
import { type Entry, isDocument } from '@sheaf/dataset';
import { type Piece, splitMarkdown } from './split.ts';

/** What a search ranks: a chunk of a page, or a row of an enrich job. */
export interface Passage {
  shown: Omit<JobSearchHit, 'score' | 'values'>;
  /** Where words are looked for. */
  text: string;
  /** All the passages of a page share it, if the page was enriched as a whole. */
  enriched?: EnrichedRow;
  /** What a filter may name. */
  fields(): Record<string, unknown>;
}

// Enough for a list of objects, as an extract step may give.
const TEXT_DEPTH = 4;

// Stands for a page that kept no text, whose vector may still be near the query.
const NO_TEXT: Piece = { content: '', heading: null, breadcrumb: '', start: 0, end: 0 };

const textOrNothing = (value: unknown) => (typeof value === 'string' ? value : undefined);

function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || depth >= TEXT_DEPTH) return [];
  return Object.values(value).flatMap((child) => (typeof child === 'number' ? [] : textsIn(child, depth + 1)));
}

function passageOfRow(row: EnrichedRow): Passage {
  const { url, ...values } = row.values;
  const text = textsIn(values).join('\n');
  const content = textOrNothing(values.content ?? values.markdown ?? values.text) ?? text;
  const shown = { row: row.index, url: textOrNothing(url), title: textOrNothing(values.title), content };
  return { shown, text, enriched: row, fields: () => row.values };
}

function passagesOfPage(document: Document, page: number): Passage[] {
  const { metadata, chunks, enrich } = document;
  const { url, title } = metadata;
  const json = jsonOf(document);
  const isByChunk = enrich?.per === 'chunk';
  // A job that asked only for extracted or enriched values is searched by those.
  const ownText = document.markdown ?? document.text;
  const whole = isByChunk ? undefined : enrich?.rows[0];
  const cut = chunks ?? splitMarkdown(ownText ?? textsIn([document.summary, json, whole?.values]).join('\n\n'));
  const pieces = whole && !cut.length ? [NO_TEXT] : cut;
  return pieces.map(({ content, heading, breadcrumb, start, end }, at) => {
    const enriched = enrich?.rows[isByChunk ? at : 0];
    const place = { page, chunk: chunks?.length ? at : undefined, url, title, heading, breadcrumb, content };
    return {
      shown: document.markdown === undefined && !chunks ? place : { ...place, start, end },
      text: `${breadcrumb}\n${content}`,
      enriched,
      fields: () => ({ ...(isRecord(json) && json), ...place, metadata, json, ...enriched?.values }),
    };
  });
}

export const passagesOf = (entry: Entry, index: number): Passage[] =>
  isDocument(entry) ? passagesOfPage(entry, index) : [passageOfRow(entry)];
