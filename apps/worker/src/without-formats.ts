import type { ScrapeOptions } from '@sheaf/contract';

/** For a page that will not be returned, and so is not worth a format or a model call. */
export const withoutFormats = <Asked extends { options: ScrapeOptions }>(asked: Asked): Asked => ({
  ...asked,
  options: { ...asked.options, formats: [] },
});
