/// <reference lib="dom" />

/**
 * Runs in the page, before its scripts, and keeps a list of its timers. It adds no global: it cancels a
 * `sheaf:timers` event if a timer no longer than the event's `detail` is worth waiting for.
 */
export function watchTimers(): void {
  // A timer that has run this often, and for this long, with no new content, is a clock or a poll.
  const MIN_RUNS = 2;
  const MIN_SPAN_MS = 1000;
  // Browsers space nested timers at least this far apart.
  const MIN_DELAY_MS = 4;
  // Enough of a callback's source to tell it from its neighbours.
  const KEY_LENGTH = 200;
  // A timer that a click or a key starts may lead to another page, so it is given longer.
  const REACTION_MS = 5000;
  const INPUT = /^(?:click|submit|change|key(?:down|up|press)|(?:mouse|pointer)(?:down|up))$/;

  const pending = new Map<unknown, { key: string; delay: number; isReaction: boolean }>();
  const runs = new Map<string, number>();
  const { apply } = Reflect;
  const sourceOf = Function.prototype.toString;
  const startOnce = window.setTimeout;

  for (const name of ['setTimeout', 'setInterval'] as const) {
    const watched = new Proxy(window[name], {
      apply(start, _this, [handler, timeout, ...rest]: unknown[]) {
        const isFunction = typeof handler === 'function';
        const delay = Math.max(Number(timeout) || 0, MIN_DELAY_MS);
        const key = String(isFunction ? apply(sourceOf, handler, []) : handler).slice(0, KEY_LENGTH) + delay;
        const run = () => {
          if (name === 'setTimeout') pending.delete(id);
          runs.set(key, (runs.get(key) ?? 0) + 1);
          if (isFunction) apply(handler, window, rest);
          // Code given as a string is left to the browser, which holds it to the page's policy.
          else apply(startOnce, window, [handler]);
        };
        const id: unknown = apply(start, window, [run, timeout]);
        pending.set(id, {
          key,
          delay,
          isReaction: INPUT.test(window.event?.type ?? '') && navigator.userActivation.isActive,
        });
        return id;
      },
    });
    Reflect.set(window, name, watched);
  }

  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    const watched = new Proxy(window[name], {
      apply(clear, _this, [id]: unknown[]) {
        pending.delete(id);
        apply(clear, window, [id]);
      },
    });
    Reflect.set(window, name, watched);
  }

  window.addEventListener('sheaf:grown', () => runs.clear());
  window.addEventListener('sheaf:timers', (event) => {
    const horizon = 'detail' in event ? Number(event.detail) : 0;
    for (const { key, delay, isReaction } of pending.values()) {
      const count = runs.get(key) ?? 0;
      const isNear = delay <= horizon || (isReaction && delay <= REACTION_MS);
      if (isNear && (count < MIN_RUNS || count * delay < MIN_SPAN_MS)) event.preventDefault();
    }
  });
}
