import type { Document, Format, FormatOf } from '@sheaf/contract';
import { listAttributes, listImages, listLinks, toHtml } from '@sheaf/page';
import type { Reading } from './reading.ts';

/** `json` is not here: it may have to leave the thread for a model. */
type Name = Exclude<Format['type'], 'json'>;
export type FormatResults = Pick<Document, Name>;

const FORMATS: { [Key in Name]: (reading: Reading, format: FormatOf<Key>) => FormatResults[Key] } = {
  markdown: ({ markdown }) => markdown,
  html: ({ content }) => toHtml(content),
  rawHtml: ({ page }) => page.source,
  links: ({ page }) => listLinks(page),
  images: ({ page }) => listImages(page),
  attributes: ({ page }, { selectors }) => listAttributes(page, selectors),
};

export function makeFormats(reading: Reading, formats: Format[]): FormatResults {
  const results: FormatResults = {};
  const make = <Key extends Name>(name: Key, format: FormatOf<Key>) => {
    results[name] = FORMATS[name](reading, format);
  };
  for (const format of formats) if (format.type !== 'json') make(format.type, format);
  return results;
}
