import type { getDocumentProxy } from 'unpdf';
import { corruptFile, encryptedFile } from '../errors.ts';

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
export type PdfPage = Awaited<ReturnType<Pdf['getPage']>>;

/** PDF.js hands fonts over with this method, which came with Node 21. */
function provideBufferTransfer(): void {
  if ('transferToFixedLength' in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, 'transferToFixedLength', {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length = this.byteLength) {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

/** Opens the file for the length of `use`. `missingTables` gathers the character tables that its fonts ask for. */
export async function withPdf<Result>(
  body: Uint8Array,
  use: (pdf: Pdf, missingTables: ReadonlySet<string>) => Promise<Result>,
): Promise<Result> {
  provideBufferTransfer();
  const { getDocument } = await (await import('unpdf')).getResolvedPDFJS();
  const missingTables = new Set<string>();
  /** Stands in for the loader that would fetch fonts and tables. */
  class NoData {
    async fetch({ kind, filename }: { kind: string; filename: string }): Promise<never> {
      if (kind === 'cMapUrl') missingTables.add(filename.replace(/\.bcmap$/, ''));
      throw new Error(`${filename} is not available.`);
    }
  }
  const task = getDocument({
    // A copy, since PDF.js takes the buffer away.
    data: new Uint8Array(body),
    isEvalSupported: false,
    useWorkerFetch: false,
    useWasm: false,
    useSystemFonts: false,
    disableFontFace: true,
    BinaryDataFactory: NoData,
    // Pictures are never decoded.
    maxImageSize: 0,
    verbosity: 0,
  });
  try {
    const pdf = await task.promise.catch((error: unknown) => {
      throw error instanceof Error && error.name === 'PasswordException' ? encryptedFile('PDF') : corruptFile('PDF');
    });
    return await use(pdf, missingTables);
  } finally {
    await task.destroy();
  }
}

/** A field of one of the untyped records that PDF.js gives. */
export const fieldOf = (record: unknown, name: string): unknown =>
  typeof record === 'object' && record !== null ? Reflect.get(record, name) : undefined;

export const numbersOf = (list: unknown): number[] => (Array.isArray(list) ? list.map(Number) : []);
