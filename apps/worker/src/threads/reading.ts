import type { PageMetadata, ScrapeOptions } from '@sheaf/contract';
import { type Content, type Page, readMetadata, selectContent, toMarkdown } from '@sheaf/page';

/** One parsed page, and what several formats share. Each part is made on first use, and once. */
export class Reading {
  readonly page: Page;
  readonly #options: ScrapeOptions;
  readonly #warnings: string[] = [];
  #content: Content | undefined;
  #markdown: string | undefined;

  constructor(page: Page, options: ScrapeOptions) {
    this.page = page;
    this.#options = options;
  }

  get metadata(): PageMetadata {
    return readMetadata(this.page);
  }

  get content(): Content {
    this.#content ??= selectContent(this.page, this.#options);
    return this.#content;
  }

  get markdown(): string {
    this.#markdown ??= toMarkdown(this.content);
    return this.#markdown;
  }

  warn(...warnings: string[]): void {
    this.#warnings.push(...warnings);
  }

  get warnings(): string[] {
    return [...this.page.warnings, ...(this.#content?.warnings ?? []), ...this.#warnings];
  }
}
