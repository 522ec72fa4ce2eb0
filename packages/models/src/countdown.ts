/** A timeout that can stand still. */
export class Countdown {
  /** When it runs out, in epoch milliseconds. */
  deadline = 0;
  readonly #onEnd: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(milliseconds: number, onEnd: () => void) {
    this.#onEnd = onEnd;
    this.#start(milliseconds);
  }

  #start(milliseconds: number): void {
    this.deadline = Date.now() + milliseconds;
    this.#timer = setTimeout(this.#onEnd, milliseconds);
  }

  async standStill(work: () => Promise<void>): Promise<void> {
    const leftMs = Math.max(0, this.deadline - Date.now());
    this.cancel();
    await work();
    this.#start(leftMs);
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }
}
