import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

export const PAGE_BYTES = 65_536;

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The build shortens its names, which is why the package's version is pinned. */
interface Exports {
  F: Memory;
  /** `main` */
  H(count: number, argumentsAt: number): number;
  /** Takes room on the stack, and gives its address. */
  K(bytes: number): number;
}

export type Imports = { a: Record<string, (...values: number[]) => unknown> };

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: Imports) => { exports: Exports };
};

/** The build's memory section: 16 MB at first and 256 MB at most, which is too little for a large document's tree. */
const BUILT_MEMORY = Buffer.from('0506010180028020', 'hex');
/** 2 MB at first, which spares the garbage collector, and 2 GB at most, so that our own limit is the one that binds. */
const WIDER_MEMORY = Buffer.from('0506010120808002', 'hex');

async function compile(): Promise<object> {
  const bytes = await readFile(createRequire(import.meta.url).resolve('jq-wasm/jq.wasm'));
  const at = bytes.indexOf(BUILT_MEMORY);
  if (at < 0) throw new Error('The installed jq-wasm is not the version that Sheaf depends on.');
  return WebAssembly.compile(
    Buffer.concat([bytes.subarray(0, at), WIDER_MEMORY, bytes.subarray(at + BUILT_MEMORY.length)]),
  );
}

let compiled: Promise<object> | undefined;

/** Compiles jq once, and gives the means to make instances of it that share nothing. */
export async function loadBinary(): Promise<(imports: Imports) => Exports> {
  compiled ??= compile();
  const module = await compiled;
  return (imports) => new WebAssembly.Instance(module, imports).exports;
}
