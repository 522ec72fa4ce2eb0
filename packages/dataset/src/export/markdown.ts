import { type Dataset, type Document, jsonOf, SheafError } from '@sheaf/contract';
import { eachEntry, isDocument } from '../tables/table.ts';
import { fileNameOf } from './file-name.ts';
import { type ZipFile, zipBytes } from './zip.ts';

/** JSON is YAML, once the characters that YAML forbids or takes for line ends are escaped too. */
const yamlValue = (value: unknown) =>
  JSON.stringify(value).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function frontMatterOf(document: Document): string {
  const { metadata, enrich } = document;
  const fields = {
    title: metadata.title,
    url: metadata.url,
    sourceURL: metadata.sourceURL === metadata.url ? undefined : metadata.sourceURL,
    description: metadata.description,
    author: metadata.author,
    publishedDate: metadata.publishedDate,
    language: metadata.language,
    statusCode: metadata.statusCode,
    fetchedAt: metadata.fetchedAt,
    summary: document.summary,
    json: jsonOf(document) ?? undefined,
    enrich: enrich?.per === 'chunk' ? undefined : enrich?.rows[0]?.values,
    warning: document.warning,
  };
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${yamlValue(value)}\n`,
  );
  return `---\n${lines.join('')}---\n`;
}

async function* filesOf(dataset: Dataset): AsyncGenerator<ZipFile> {
  for await (const [entry, page] of eachEntry(dataset)) {
    if (!isDocument(entry)) continue;
    const { markdown = '', metadata } = entry;
    yield {
      name: fileNameOf(metadata.url || metadata.sourceURL, page),
      bytes: Buffer.from(`${frontMatterOf(entry)}\n${markdown}${markdown.endsWith('\n') ? '' : '\n'}`),
      modified: new Date(metadata.fetchedAt),
    };
  }
}

async function hasMarkdown(dataset: Dataset): Promise<boolean> {
  if (dataset.kind === 'enrich') return false;
  for await (const [entry] of eachEntry(dataset)) if (isDocument(entry) && entry.markdown !== undefined) return true;
  return dataset.count === 0;
}

export async function markdownArchive(dataset: Dataset): Promise<AsyncIterable<Buffer>> {
  if (await hasMarkdown(dataset)) return zipBytes(filesOf(dataset));
  throw new SheafError(
    'BAD_REQUEST',
    'This job has no pages with Markdown. Export it as ndjson, csv or parquet, or scrape with the markdown format.',
  );
}
