import type { Example, JsonOptions, LoadedPage, ScrapeOptions } from '@sheaf/contract';
import {
  extractFromPage,
  isSameTemplate,
  learnFromExamples,
  type PageContext,
  type Study,
  studyAnswer,
} from '@sheaf/extract';
import { openDocument } from '@sheaf/page';
import { open } from './open.ts';
import { Reading } from './reading.ts';

export interface Source {
  page: LoadedPage;
  options: ScrapeOptions;
}

export interface Redrafting extends Source {
  sourceUrl: string;
  format: JsonOptions;
  leftToModel?: PageContext['leftToModel'];
}

/** Drafts a page's extraction with other options than it was read with. */
export async function redraft({ page, options, sourceUrl, format, leftToModel }: Redrafting) {
  const reading = new Reading(await open(page, options), options);
  const { markdown, metadata } = reading;
  const context = { markdown, sourceUrl, fetchedAt: page.fetchedAt, language: metadata.language, hasModel: true };
  return extractFromPage(reading.page, format, { ...context, leftToModel });
}

export const findTemplate = ({ template, known }: { template: number[]; known: number[][] }): number =>
  known.findIndex((other) => isSameTemplate(other, template));

export async function learnFromPages(input: {
  schema: Study['schema'];
  options: ScrapeOptions;
  examples: { page: LoadedPage; values: unknown }[];
}) {
  const opened = input.examples.map(async ({ page, values }) => ({ page: await open(page, input.options), values }));
  return learnFromExamples(input.schema, await Promise.all(opened));
}

/** The example that comes back is made from the opened page, so it holds nothing that `redactPII` masks. */
export async function studyPage(input: Source & Study & { examples: Example[] }) {
  const page = await open(input.page, input.options);
  const examples = input.examples.map(async ({ html, url, values }) => ({
    page: await openDocument({ body: Buffer.from(html), url, contentType: 'text/html', encoding: 'utf-8' }),
    values,
  }));
  const { values, ...outcome } = studyAnswer(input, page, await Promise.all(examples));
  const example: Example = { html: page.source, url: input.page.url, values };
  return { ...outcome, example };
}
