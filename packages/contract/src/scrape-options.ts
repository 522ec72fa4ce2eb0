import type { Action } from './schemas/actions.ts';
import type { Format, FormatOf } from './schemas/formats.ts';
import type { Location } from './schemas/scrape.ts';

export interface PdfOptions {
  maxPages?: number;
  pages: boolean;
  pageMarkers: boolean;
}

/** Scrape options after the door: checked, with every default filled in, whichever API version they came by. */
export interface ScrapeOptions {
  formats: Format[];
  /** v1's `extract` format is `json` under another name. */
  jsonKey: 'json' | 'extract';
  onlyMainContent: boolean;
  includeTags: string[];
  excludeTags: string[];
  headers: Record<string, string>;
  waitFor: number;
  actions?: Action[];
  /** What the addresses of screenshots and PDFs begin with. */
  artifactsUrl?: string;
  timeout: number;
  render: 'auto' | 'always' | 'never';
  encoding?: string;
  /** Absent when a PDF is wanted as base64. */
  pdf?: PdfOptions;
  redactPII: boolean;
  mobile: boolean;
  location?: Location;
  blockAds: boolean;
  removeBase64Images: boolean;
  skipTlsVerification: boolean;
  maxAge: number;
  storeInCache: boolean;
  /** About options that were accepted but have no effect. */
  warnings: string[];
}

export const findFormat = <Name extends Format['type']>({ formats }: Pick<ScrapeOptions, 'formats'>, name: Name) =>
  formats.find((format): format is FormatOf<Name> => format.type === name);
