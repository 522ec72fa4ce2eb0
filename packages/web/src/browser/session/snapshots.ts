import { LIMITS, type PageSnapshot, SheafError } from '@sheaf/contract';
import type { ElementHandle, JSHandle } from 'playwright-core';
import { listControls, nameControl, placeBox, walkShown } from '#in-page';
import type { ControlList } from '../in-page/session-types.ts';
import { inEachFrame, release, withHelpers } from '../steps/frames.ts';
import { bounded, type Turn } from '../steps/index.ts';
import { addressOf, look } from './look.ts';

const LIST_CONTROLS = withHelpers(listControls, walkShown, placeBox, nameControl);
const MAX_TITLE_LENGTH = 1000;

interface Taken {
  handles: JSHandle[];
  places: Map<number, { handle: JSHandle<ControlList>; index: number }>;
}

const stale = (id: number) =>
  new SheafError('STALE_ELEMENT', `The page has no element ${id} now. Take a new snapshot, and use an id from it.`);

/** The snapshots of one tab. An id is given once, and holds the element itself, so it cannot come to mean another. */
export class Snapshots {
  readonly #taken: Taken[] = [];
  #lastId = 0;

  async take(turn: Turn, limit: number): Promise<PageSnapshot> {
    const { page } = turn.tab;
    const [{ parts, warning }, title] = await look(turn, () =>
      Promise.all([inEachFrame(page, LIST_CONTROLS, { limit }), page.title()]),
    );
    const places: Taken['places'] = new Map();
    const elements = parts
      .flatMap(({ handle, result }) => result.controls.map((control, index) => ({ handle, index, control })))
      .sort((one, other) => one.control.rank - other.control.rank)
      .slice(0, limit)
      .map(({ control: { rank: _rank, ...control }, ...place }) => {
        places.set(++this.#lastId, place);
        return { id: this.#lastId, ...control };
      });
    this.#taken.push({ handles: parts.map(({ handle }) => handle), places });
    if (this.#taken.length > LIMITS.snapshotsKept) this.#taken.shift()?.handles.forEach(release);
    const total = parts.reduce((sum, { result }) => sum + result.total, 0);
    return { url: addressOf(turn), title: title.slice(0, MAX_TITLE_LENGTH), elements, total, warning };
  }

  async withElement<T>(turn: Turn, id: number, use: (element: ElementHandle) => Promise<T>): Promise<T> {
    const element = await this.#find(turn, id);
    if (!element) throw stale(id);
    try {
      return await use(element);
    } finally {
      release(element);
    }
  }

  async #find(turn: Turn, id: number): Promise<ElementHandle | null> {
    const place = this.#taken.find(({ places }) => places.has(id))?.places.get(id);
    if (!place) return null;
    const connected = ({ elements }: ControlList, index: number) => {
      const element = elements[index];
      return Reflect.get(Object(element), 'isConnected') ? element : null;
    };
    // The handle fails once its document has gone.
    const found = await bounded(turn, () => place.handle.evaluateHandle(connected, place.index).catch(() => null));
    return found?.asElement() ?? null;
  }
}
