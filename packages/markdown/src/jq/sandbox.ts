import { type Imports, loadBinary, type Memory } from './binary.ts';
import { tooCostly } from './errors.ts';
import type { Streams } from './streams.ts';
import { Exit, systemCalls } from './system.ts';

/** The build's stack. Nothing stops it from growing down into jq's own data. */
const STACK_BYTES = 2 ** 20;
/** Larger than a frame, so a stack that overflowed has written here. */
const STACK_GUARD_BYTES = 16_384;

export const tooDeep = () => tooCostly('nests too deeply');

export interface Sandbox {
  memory: Memory;
  /** Runs jq with these arguments, once, and gives its exit status. */
  main(words: string[]): number;
}

/** A new instance of jq with no files and no environment. */
export async function openSandbox(streams: Streams, maxMemoryBytes: number): Promise<Sandbox> {
  const [instantiate, { loadJq }] = await Promise.all([loadBinary(), import('jq-wasm')]);
  let exports: ReturnType<typeof instantiate> | undefined;
  const instance = () => {
    if (!exports) throw new Error('jq has not started.');
    return exports;
  };
  const memory = () => instance().F;
  await loadJq({
    instantiateWasm({ a: given }: Imports, done: (instance: object, module: object) => void) {
      // The package's date functions keep views of the memory, and renew them only when it is asked to grow the heap.
      const afterGrowth = () => given.k?.(0);
      const fixedMemory = {
        grow: () => 0,
        get buffer() {
          return memory().buffer;
        },
      };
      exports = instantiate({ a: { ...given, ...systemCalls({ memory, maxMemoryBytes, streams, afterGrowth }) } });
      done({ exports: { ...exports, F: fixedMemory } }, {});
    },
  });
  const { H: main, K: allocate } = instance();

  function push(bytes: Uint8Array): number {
    const at = allocate(bytes.length);
    new Uint8Array(memory().buffer).set(bytes, at);
    return at;
  }

  function statusOf(words: string[]): number {
    const addresses = Uint32Array.from([...words.map((word) => push(Buffer.from(`${word}\0`))), 0]);
    try {
      return main(words.length, push(new Uint8Array(addresses.buffer)));
    } catch (error) {
      if (error instanceof Exit) return error.status;
      throw error instanceof Error && /^(?:Range|Runtime)Error$/.test(error.name) ? tooDeep() : error;
    }
  }

  return {
    memory: memory(),
    main(words) {
      const stackEnd = allocate(0) - STACK_BYTES;
      const status = statusOf(['jq', ...words]);
      if (new Uint32Array(memory().buffer, stackEnd, STACK_GUARD_BYTES / 4).some(Boolean)) throw tooDeep();
      return status;
    },
  };
}
