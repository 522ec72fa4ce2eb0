// Longer than a lane's turn and its sleep, and short enough that an erased job's rows soon leave memory.
const KEPT_MS = 10_000;

/** Large things that all of a job's lanes need, read once while they are in use. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Promise<Value>; timer: NodeJS.Timeout }>();

  get(key: string, read: () => Promise<Value>): Promise<Value> {
    const known = this.#entries.get(key);
    if (known) {
      known.timer.refresh();
      return known.value;
    }
    const timer = setTimeout(() => this.#entries.delete(key), KEPT_MS).unref();
    const value = read();
    value.catch(() => {
      clearTimeout(timer);
      this.#entries.delete(key);
    });
    this.#entries.set(key, { value, timer });
    return value;
  }
}
