import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { KEPT_CHARACTERS } from '../limits.ts';

/** Where one caller's cut outputs are kept, so that reading on fetches nothing and repeats no action. */
export interface Shelf {
  /** Gives the text's id. */
  put(text: string): Promise<string>;
  get(id: string): Promise<string | undefined>;
}

/** A few of the largest outputs, or hundreds of ordinary ones. */
const SHELF_CHARACTERS = 4 * KEPT_CHARACTERS;

/** For a process that serves one client. */
export function memoryShelf(): Shelf {
  const texts = new LRUCache<string, string>({ maxSize: SHELF_CHARACTERS, sizeCalculation: ({ length }) => length });
  return {
    async put(text) {
      const id = randomUUID();
      texts.set(id, text);
      return id;
    },
    get: async (id) => texts.get(id),
  };
}
