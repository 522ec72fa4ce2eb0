import { SheafError } from '../errors.ts';
import type { Format, MarkdownFormat, PlainName } from '../schemas/formats.ts';
import { checkFieldSelectors, checkSelector } from './selector-syntax.ts';

function checkFormat(format: Format | MarkdownFormat, path: string): void {
  if (format.type === 'attributes') {
    for (const [index, { selector }] of format.selectors.entries())
      checkSelector(selector, `${path}.selectors[${index}]`);
  }
  if (format.type === 'sections' && (format.minLevel ?? 0) > (format.maxLevel ?? Infinity)) {
    throw new SheafError('BAD_REQUEST', `${path}: minLevel is above maxLevel, so no section could match. Swap them.`);
  }
  if (format.type !== 'json') return;
  if (!format.schema && !format.prompt && !format.selectors && !format.extractor) {
    throw new SheafError(
      'BAD_REQUEST',
      `${path}: the json format needs a schema, selectors, a prompt or an extractor.`,
    );
  }
  checkFieldSelectors(format.selectors ?? {}, `${path}.selectors`);
}

/** Writes each format as an object, checks it, and keeps one of each. */
export function resolveFormats<Kind extends Format | MarkdownFormat>(given: (Kind | PlainName<Kind>)[]): Kind[] {
  // The schema lets a name stand alone only where its format needs no options.
  const formats = given.map((entry) => (typeof entry === 'string' ? { type: entry } : entry) as Kind);
  const byType = new Map<string, Kind>();
  for (const [index, format] of formats.entries()) {
    checkFormat(format, `formats[${index}]`);
    const earlier = byType.get(format.type);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(format)) {
      throw new SheafError('BAD_REQUEST', `formats has ${format.type} twice, with different options. Keep one.`);
    }
    byType.set(format.type, format);
  }
  return [...byType.values()];
}
