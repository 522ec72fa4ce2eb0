import { type Document, unwrap } from '@sheaf/sdk';
import type { Call } from '../client/call.ts';
import type { Client } from '../client/use-sheaf.ts';
import { usageError } from '../exit.ts';
import { OutFolder } from './folder.ts';
import { jsonText, oneLine } from './printable.ts';
import { note, print } from './streams.ts';

const EXTENSIONS: Record<string, string> = { markdown: 'md', html: 'html', rawHtml: 'html' };
const ADDRESS_LISTS = new Set(['links', 'images']);
const FIRST_ERROR_STATUS = 400;

/** Why a page is not what was asked for, if it is not. */
function flawOf({ metadata, extraction }: Document): string | undefined {
  if (metadata.statusCode >= FIRST_ERROR_STATUS) return `The site answered ${metadata.statusCode}.`;
  if (!extraction || extraction.ok) return undefined;
  const problems = extraction.errors.map(({ path, message }) => `${path} ${message}`.trim());
  return `${extraction.error?.message} ${problems.join('; ')} (${extraction.error?.code})`;
}

/** Puts documents where the flags say, and tells of their warnings. */
export class DocumentWriter {
  flawed = 0;
  readonly #folder: OutFolder | undefined;
  readonly #isJson: boolean;
  readonly #isMany: boolean;
  readonly #hasScreenshots: boolean;
  /** The one key of a document to show, or else all of it. */
  readonly #key: string | undefined;

  constructor(call: Call, shown: string[], { isMany }: { isMany: boolean }) {
    const out = call.text('out');
    this.#folder = out ? new OutFolder(out) : undefined;
    this.#isJson = call.has('json');
    this.#isMany = isMany;
    this.#hasScreenshots = shown.includes('screenshot');
    const [only] = shown.length === 1 && !this.#isJson ? shown : [];
    this.#key = only === 'question' || only === 'query' ? 'answer' : only;
  }

  checkServer({ isTemporary }: Client): void {
    if (!this.#hasScreenshots || this.#folder || !isTemporary) return;
    throw usageError("A screenshot's address would end with this call; give --out to save it.");
  }

  async write(document: Document, client: Client): Promise<void> {
    const url = document.metadata.sourceURL;
    const flaw = flawOf(document);
    const doubts = document.extraction?.warnings.map(({ path, message }) => `${path} ${message}`.trim()) ?? [];
    for (const remark of [document.warning, ...doubts, flaw]) {
      if (remark) note(oneLine(this.#isMany ? `${url}: ${remark}` : remark));
    }
    await (this.#folder ? this.#save(this.#folder, document, client) : this.#print(document));
    if (flaw) this.flawed += 1;
  }

  #valueOf(document: Document): unknown {
    return this.#key ? Object.entries(document).find(([key]) => key === this.#key)?.[1] : document;
  }

  #textOf(value: unknown): string | undefined {
    if (this.#key === 'json') return undefined;
    if (typeof value === 'string') return value;
    return Array.isArray(value) && ADDRESS_LISTS.has(this.#key ?? '') ? value.join('\n') : undefined;
  }

  #print(document: Document): Promise<void> {
    const [value, url] = [this.#valueOf(document), document.metadata.sourceURL];
    const text = this.#textOf(value);
    if (!this.#isMany) return print(text ?? jsonText(value, 2));
    if (text !== undefined && typeof value === 'string')
      return print(`<!-- ${oneLine(url)} -->\n\n${text.trimEnd()}\n\n`);
    return print(jsonText(this.#key ? { url, [this.#key]: value ?? null } : value));
  }

  async #save(folder: OutFolder, document: Document, { sheaf, signal }: Client): Promise<void> {
    const [value, url] = [this.#valueOf(document), document.metadata.sourceURL];
    const save = async (extension: string, content: string | Uint8Array) => {
      const file = await folder.save(url, extension, content);
      await print(this.#isJson ? jsonText({ file, url }) : `${file}\t${oneLine(url)}`);
    };
    if (document.screenshot) {
      const params = { path: { id: document.screenshot.slice(document.screenshot.lastIndexOf('/') + 1) } };
      const image = await unwrap(sheaf.api.GET('/v2/artifacts/{id}', { params, parseAs: 'blob', signal }));
      await save(image.type === 'image/jpeg' ? 'jpg' : 'png', new Uint8Array(await image.arrayBuffer()));
      if (this.#key === 'screenshot') return;
    }
    const text = this.#textOf(value);
    if (text === undefined) return save('json', `${jsonText(value, 2)}\n`);
    return save(EXTENSIONS[this.#key ?? ''] ?? 'txt', text.endsWith('\n') ? text : `${text}\n`);
  }
}
