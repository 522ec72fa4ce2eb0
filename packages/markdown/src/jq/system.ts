import { SheafError } from '@sheaf/contract';
import { type Imports, type Memory, PAGE_BYTES } from './binary.ts';
import { inMegabytes, tooCostly } from './errors.ts';
import type { Streams } from './streams.ts';

const NO_SUCH_FILE = -44;
/** Pages cost nothing until they are touched, while each growth has a price. */
const GROWTH = 2;

export class Exit {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

interface Machine {
  memory(): Memory;
  maxMemoryBytes: number;
  streams: Streams;
  afterGrowth(): void;
}

/**
 * The system calls that replace the package's own, under the build's short names.
 * Those have no limits, pass bytes one at a time and print to the console.
 */
export function systemCalls({ memory, maxMemoryBytes, streams, afterGrowth }: Machine): Imports['a'] {
  const setWord = (at: number, value: number) => new DataView(memory().buffer).setUint32(at, value, true);

  function buffersAt(list: number, count: number): Buffer[] {
    const { buffer } = memory();
    const words = new Uint32Array(buffer, list, count * 2);
    return Array.from({ length: count }, (_, index) => Buffer.from(buffer, words[index * 2], words[index * 2 + 1]));
  }

  function read(_descriptor: number, list: number, count: number, resultAt: number): number {
    const total = buffersAt(list, count).reduce((sum, target) => sum + streams.read(target), 0);
    setWord(resultAt, total);
    return 0;
  }

  function write(descriptor: number, list: number, count: number, resultAt: number): number {
    const bytes = Buffer.concat(buffersAt(list, count));
    streams.write(descriptor, bytes);
    setWord(resultAt, bytes.length);
    return 0;
  }

  function growHeap(signedBytes: number): boolean {
    const needed = signedBytes >>> 0;
    if (needed > maxMemoryBytes) throw tooCostly(`needed more than ${inMegabytes(maxMemoryBytes)} of memory`);
    const { byteLength } = memory().buffer;
    const size = Math.min(Math.max(needed, byteLength * GROWTH), maxMemoryBytes);
    memory().grow(Math.ceil((size - byteLength) / PAGE_BYTES));
    afterGrowth();
    return true;
  }

  function measureEnvironment(countAt: number, sizeAt: number): number {
    setWord(countAt, 0);
    setWord(sizeAt, 0);
    return 0;
  }

  function exit(status: number): never {
    throw new Exit(status);
  }

  function abort(): never {
    if (streams.message.includes('cannot allocate memory')) throw tooCostly('needed more memory than jq can address');
    throw new SheafError('INVALID_QUERY', `jq could not finish this query. ${streams.message}`.trim());
  }

  const openFile = () => NO_SUCH_FILE;
  const copyEnvironment = () => 0;

  return {
    a: abort,
    b: exit,
    d: write,
    E: abort,
    f: openFile,
    h: read,
    j: copyEnvironment,
    k: growHeap,
    l: measureEnvironment,
    p: exit,
  };
}
