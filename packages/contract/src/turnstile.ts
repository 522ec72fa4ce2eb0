/** Callers by party. The parties take turns, and each party's own go in the order that they came. */
class Line {
  readonly #parties = new Map<string, Set<() => void>>();

  add(party: string, admit: () => void): void {
    this.#parties.set(party, (this.#parties.get(party) ?? new Set()).add(admit));
  }

  remove(party: string, admit: () => void): void {
    const callers = this.#parties.get(party);
    if (callers?.delete(admit) && !callers.size) this.#parties.delete(party);
  }

  takeNext(): (() => void) | undefined {
    const [first] = this.#parties;
    if (!first) return undefined;
    const [party, callers] = first;
    const [next] = callers;
    this.#parties.delete(party);
    if (next) callers.delete(next);
    if (callers.size) this.#parties.set(party, callers);
    return next;
  }
}

/** Lets a fixed number of callers through at a time. Those that can wait go after all the others. */
export class Turnstile {
  readonly #waiting = new Line();
  readonly #patient = new Line();
  #free: number;

  constructor(places: number) {
    this.#free = places;
  }

  /** Resolves to the function that gives the place up, which may be called more than once. */
  async enter(signal: AbortSignal, canWait = false, party = ''): Promise<() => void> {
    signal.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#queueUp(canWait ? this.#patient : this.#waiting, party, signal);
    let left = false;
    return () => {
      if (left) return;
      left = true;
      const next = this.#waiting.takeNext() ?? this.#patient.takeNext();
      if (next) next();
      else this.#free++;
    };
  }

  #queueUp(line: Line, party: string, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        line.remove(party, admit);
        reject(signal.reason);
      };
      const admit = () => {
        signal.removeEventListener('abort', giveUp);
        resolve();
      };
      line.add(party, admit);
      signal.addEventListener('abort', giveUp, { once: true });
    });
  }
}
