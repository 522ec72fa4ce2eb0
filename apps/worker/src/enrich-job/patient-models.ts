import type { RateLimiter } from '@sheaf/contract';
import type { Models } from '@sheaf/models';

// A call and its three retries. One that the server keeps failing must end some time, so it then waits as others do.
const PATIENT_TURNS = 4;

class NoTurn extends Error {
  readonly waitMs: number;

  constructor(waitMs: number) {
    super('the rate limit is reached');
    this.waitMs = waitMs;
  }
}

/** Serves one call at a time, since a limiter is not told which call asks it. */
interface Desk {
  models: Models;
  state: { turns: number };
}

/** Makes calls whose wait for the rate limit does not count against their timeout. */
export class PatientModels {
  readonly #idle: Desk[] = [];
  readonly #limiter: RateLimiter;
  readonly #modelsWith: (limiter: RateLimiter) => Models;

  constructor(limiter: RateLimiter, modelsWith: (limiter: RateLimiter) => Models) {
    this.#limiter = limiter;
    this.#modelsWith = modelsWith;
  }

  #newDesk(): Desk {
    const shared = this.#limiter;
    const state = { turns: 0 };
    const models = this.#modelsWith({
      async take(...asked) {
        const waitMs = await shared.take(...asked);
        if (waitMs <= 0) state.turns++;
        else if (state.turns < PATIENT_TURNS) throw new NoTurn(waitMs);
        return waitMs;
      },
      settle: (...counted) => shared.settle(...counted),
      pause: (...paused) => shared.pause(...paused),
    });
    return { models, state };
  }

  /** Whenever there is no room for the call, awaits `wait` and starts it afresh. */
  async call<Reply>(
    send: (models: Models) => Promise<Reply>,
    wait: (ms: number, wasSent: boolean) => Promise<void>,
  ): Promise<Reply> {
    const desk = this.#idle.pop() ?? this.#newDesk();
    desk.state.turns = 0;
    try {
      for (;;) {
        try {
          return await send(desk.models);
        } catch (error) {
          if (!(error instanceof NoTurn)) throw error;
          await wait(error.waitMs, desk.state.turns > 0);
        }
      }
    } finally {
      this.#idle.push(desk);
    }
  }
}
