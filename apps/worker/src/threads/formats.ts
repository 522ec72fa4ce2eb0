import {
  type Document,
  type Format,
  type FormatOf,
  isProseFormat,
  isStructureFormat,
  type ProseFormat,
  type StructureFormat,
} from '@sheaf/contract';
import { listAttributes, listImages, listLinks, readStructuredData, type Turn, toHtml } from '@sheaf/page';
import type { Reading } from './reading.ts';

/** `json`, `enrich`, `changeTracking`, `screenshot` and the prose formats are finished outside the thread, and the structure formats have a registry in their own room. */
type Name = Exclude<
  Format['type'],
  'json' | 'enrich' | 'changeTracking' | 'screenshot' | ProseFormat['type'] | StructureFormat['type']
>;
export type FormatResults = Pick<Document, Name>;

export function transcriptOrWarning(turns: Turn[] | undefined, warn: (warning: string) => void): Turn[] {
  if (!turns) warn('transcript is empty: this is not SRT, WebVTT or a talk of "speaker: text" lines in sentences.');
  return turns ?? [];
}

const FORMATS: { [Key in Name]: (reading: Reading, format: FormatOf<Key>) => FormatResults[Key] } = {
  markdown: ({ markdown }) => markdown,
  html: ({ content }) => toHtml(content),
  rawHtml: ({ page }) => page.source,
  links: ({ page }) => listLinks(page),
  images: ({ page }) => listImages(page),
  structuredData: ({ page }) => readStructuredData(page),
  transcript: (reading) => transcriptOrWarning(reading.page.transcript, (warning) => reading.warn(warning)),
  attributes: ({ page }, { selectors }) => listAttributes(page, selectors),
};

export function makeFormats(reading: Reading, formats: Format[]): FormatResults {
  const results: FormatResults = {};
  const make = <Key extends Name>(name: Key, format: FormatOf<Key>) => {
    results[name] = FORMATS[name](reading, format);
  };
  for (const format of formats)
    if (
      format.type !== 'json' &&
      format.type !== 'enrich' &&
      format.type !== 'changeTracking' &&
      format.type !== 'screenshot' &&
      !isProseFormat(format) &&
      !isStructureFormat(format)
    )
      make(format.type, format);
  return results;
}
