import type { Extractor, ExtractorDefinition } from '../schemas/extractors.ts';
import type { Format, FormatOf } from '../schemas/formats.ts';

/** What a caller wrote, without what saving added. */
export const definitionOf = ({
  name,
  version,
  builtIn,
  updatedAt,
  health,
  ...definition
}: Extractor): ExtractorDefinition => definition;

/** A `json` format with its extractor's keys filled in. Its own keys win, and selectors are merged by field. */
export function withExtractor(format: FormatOf<'json'>, extractor: Extractor): FormatOf<'json'> {
  const { name, version } = extractor;
  const { urlPatterns, ...saved } = definitionOf(extractor);
  const selectors = saved.selectors && format.selectors && { selectors: { ...saved.selectors, ...format.selectors } };
  return { ...saved, ...format, ...selectors, extractor: name, extractorVersion: version };
}

/** Whether the format has nothing to extract until a URL picks an extractor. */
export const isLeftToUrl = (format: Format): boolean =>
  format.type === 'json' && format.extractor === 'auto' && !format.schema && !format.selectors && !format.prompt;
