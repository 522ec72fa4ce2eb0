/** Lets a fixed number of callers through at a time, in the order that they came, but for those that can wait. */
export class Turnstile {
  readonly #waiting = new Set<() => void>();
  readonly #patient = new Set<() => void>();
  #free: number;

  constructor(places: number) {
    this.#free = places;
  }

  /** Resolves to the function that gives the place up, which may be called more than once. */
  async enter(signal: AbortSignal, canWait = false): Promise<() => void> {
    signal.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#queueUp(canWait ? this.#patient : this.#waiting, signal);
    let left = false;
    return () => {
      if (left) return;
      left = true;
      const [next] = this.#waiting.size ? this.#waiting : this.#patient;
      if (next) next();
      else this.#free++;
    };
  }

  #queueUp(line: Set<() => void>, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        line.delete(admit);
        reject(signal.reason);
      };
      const admit = () => {
        line.delete(admit);
        signal.removeEventListener('abort', giveUp);
        resolve();
      };
      line.add(admit);
      signal.addEventListener('abort', giveUp, { once: true });
    });
  }
}
