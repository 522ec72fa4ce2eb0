import { isRecord } from '@sheaf/contract';
import type { Api } from '../api.ts';
import { IMAGE_BYTES } from '../limits.ts';
import type { Output } from '../tool.ts';

type Fields = Record<string, unknown>;

/** A line of facts, then a line for each entry, so that a cut falls between entries. */
export const jsonLines = (head: object, entries: unknown): string =>
  [head, ...(Array.isArray(entries) ? entries : [])].map((line) => JSON.stringify(line)).join('\n');

/** The same JSON as text and, for a typed tool, as structured content. */
export const typedOutput = (brief: Fields, bulk?: Fields): Output => ({
  text: JSON.stringify({ ...brief, ...bulk }),
  structured: { brief, bulk },
});

function outcomeOf(extraction: unknown) {
  if (!isRecord(extraction)) return undefined;
  const { ok, error, errors, warnings, partial } = extraction;
  return ok ? { ok, warnings } : { ok, error, errors, partial };
}

/** A line of facts, the other formats as JSON, and last the Markdown as it is, which costs fewer tokens than in JSON. */
export function documentText({ markdown, metadata, extraction, warning, screenshot, ...formats }: Fields, first = {}) {
  const { url, title, statusCode, error, author, publishedDate } = isRecord(metadata) ? metadata : {};
  const facts = { ...first, url, title, statusCode, error, author, publishedDate, warning, screenshot };
  const others = Object.keys(formats).length ? [{ ...formats, extraction: outcomeOf(extraction) }] : [];
  return jsonLines(facts, others) + (typeof markdown === 'string' ? `\n\n${markdown}` : '');
}

/** Adds the picture at `address`. It is read by its name, since the public address may be out of our own reach. */
export async function withScreenshot(api: Api, text: string, address: unknown): Promise<Output> {
  const path = typeof address === 'string' ? /\/v2\/artifacts\/[\w-]+\.\w+$/.exec(address)?.[0] : undefined;
  if (!path) return { text };
  const without = (reason: string) => ({ text: `[The screenshot ${reason}.]\n${text}` });
  const file = await api.raw('GET', path).catch(() => undefined);
  if (!file) return without('could not be read');
  if (file.body.length > IMAGE_BYTES) return without('is too large to attach, and is at its address');
  return { text, images: [{ type: 'image', mimeType: file.contentType, data: file.body.toString('base64') }] };
}
