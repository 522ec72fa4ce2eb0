import { SheafError } from '../errors.ts';
import type { Format, FormatOf } from '../schemas/formats.ts';
import type { ScrapeOptionsInput } from '../schemas/scrape.ts';

/** The extraction that the `json` mode of change tracking compares. */
export function trackedExtraction(format: FormatOf<'changeTracking'>): FormatOf<'json'> | undefined {
  const { modes = [], schema, prompt, selectors } = format;
  return modes.includes('json') ? { type: 'json', schema, prompt, selectors } : undefined;
}

/** Refuses change tracking that cannot work, and warns of its options that do nothing. */
export function changeTrackingWarnings({ formats = [] }: ScrapeOptionsInput): string[] {
  const asked = formats.map((entry) => (typeof entry === 'string' ? { type: entry } : entry));
  const format = asked.find((entry): entry is FormatOf<'changeTracking'> => entry.type === 'changeTracking');
  if (!format) return [];
  if (!asked.some(({ type }) => type === 'markdown')) {
    throw new SheafError('BAD_REQUEST', 'The changeTracking format compares Markdown. Add "markdown" to formats.');
  }
  const saysWhat = Boolean(format.schema ?? format.selectors ?? format.prompt?.trim());
  if (!trackedExtraction(format))
    return saysWhat
      ? ['The schema, selectors and prompt of changeTracking have no effect without "json" in modes.']
      : [];
  if (saysWhat) return [];
  throw new SheafError('BAD_REQUEST', 'The json mode of changeTracking needs a schema, selectors or a prompt.');
}

/** The formats to check before any fetch: change tracking stands for the extraction that it will run. */
export const withTrackedExtraction = (formats: Format[]): Format[] =>
  formats.map((format) => (format.type === 'changeTracking' && trackedExtraction(format)) || format);
