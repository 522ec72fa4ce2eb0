/** A response as it was loaded, before anything is read from it. */
export interface LoadedPage {
  /** The address after redirects. */
  url: string;
  statusCode: number;
  contentType: string | undefined;
  /** Of an upload. */
  fileName?: string;
  /** Decompressed. From the browser, the rendered document in UTF-8. */
  body: Uint8Array;
  fetchedAt: string;
  renderedWith: 'http' | 'browser';
  renderReason?: string;
  /** How long the site asked us to stay away. */
  retryAfterMs?: number;
  warnings?: string[];
}
