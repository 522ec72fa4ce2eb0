import {
  LIMITS,
  messageOf,
  resolveScrapeOptions,
  type SessionCommand,
  type SessionEnding,
  type SessionName,
  SheafError,
  sessionEnded,
} from '@sheaf/contract';
import type { TraceEvent } from '@sheaf/store';
import { SessionPage, unlessAborted } from '@sheaf/web';
import type { Attempt, Services } from '../services.ts';
import { takeStep } from './steps.ts';
import { describeStep, originOf } from './trace.ts';

type Command<Kind> = Extract<SessionCommand, { kind: Kind }>;

/** The browser's steps end at the deadline with a better reason than ours, so ours follows this much later. */
const DEADLINE_GRACE_MS = 250;
/** A session that was given up while this worker was silent holds its tab for no longer than this. */
const RECORD_CHECK_MS = 5000;

/** One session on this worker: its page, its line of steps, its clocks and its trace. */
export class Session {
  readonly #services: Services;
  readonly #name: SessionName;
  readonly #host: string;
  readonly #onEnd: () => void;
  readonly #life = new AbortController();
  readonly #page: Promise<SessionPage>;
  readonly #expiry: NodeJS.Timeout;
  readonly #recordCheck = setInterval(() => this.#heedRecord().catch((error) => this.#report(error)), RECORD_CHECK_MS);
  #idle: NodeJS.Timeout | undefined;
  #line: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #steps = 0;
  #needsRecovery = false;
  #ended: Promise<void> | undefined;

  constructor(
    services: Services,
    { tenant, id, url, expiresAt, timeout }: Command<'open'>,
    host: string,
    onEnd: () => void,
  ) {
    this.#services = services;
    this.#name = { tenant, id };
    this.#host = host;
    this.#onEnd = onEnd;
    this.#expiry = setTimeout(() => this.end('expired'), expiresAt - Date.now());
    this.#note({ type: 'run_start', data: { origin: originOf(url), expiresAt: new Date(expiresAt).toISOString() } });
    // The address only says which site may see its credentials. A blank session has none to show.
    const home = url ?? 'http://blank.invalid/';
    const request = { ...resolveScrapeOptions({}), url: home, deadline: Date.now() + timeout };
    this.#page = services.web
      .openTab({ ...request, signal: this.#life.signal })
      .then((tab) => new SessionPage(tab, () => this.end('crashed')));
  }

  async open({ url, timeout }: Command<'open'>): Promise<void> {
    try {
      await this.#inTurn(timeout, async (attempt) => {
        attempt.stage = 'opening the page';
        const page = await this.#page;
        if (url) await page.act({ type: 'navigate', url }, attempt.deadline);
      });
    } catch (error) {
      await this.end('failed');
      throw error;
    }
  }

  /** The JSON of the step's result. */
  async step(command: Command<'step'>): Promise<string> {
    if (this.#waiting >= LIMITS.waitingSteps) {
      throw new SheafError('SESSION_LIMIT', `${this.#waiting} steps of this session are waiting. Await their answers.`);
    }
    const step = ++this.#steps;
    const action = command.step.type;
    let startedAt: number | undefined;
    const durationMs = () => Date.now() - (startedAt ?? Date.now());
    const start = () => {
      startedAt = Date.now();
      this.#note({ type: 'step_start', step, data: describeStep(command.step) });
    };
    // Messages can quote the page, and so what was typed into it. Codes cannot.
    const fail = (error: unknown) => {
      if (startedAt === undefined) start();
      else this.#needsRecovery = true;
      const code = error instanceof SheafError ? error.code : 'UNKNOWN_ERROR';
      this.#note({ type: 'error', step, data: { action, code } });
      this.#note({ type: 'step_end', step, data: { action, ok: false, durationMs: durationMs() } });
    };
    const work = async (attempt: Attempt) => {
      start();
      attempt.stage = `taking the ${action} step`;
      const page = await this.#page;
      if (this.#needsRecovery) await page.recover();
      this.#needsRecovery = false;
      await this.#heedRecord();
      attempt.signal.throwIfAborted();
      const { json, passed } = await takeStep({ services: this.#services, page, command, attempt });
      attempt.signal.throwIfAborted();
      const data = { action, ok: true, passed, origin: originOf(page.url), durationMs: durationMs() };
      this.#note({ type: 'step_end', step, data });
      return json;
    };
    return this.#inTurn(command.timeout, work, fail);
  }

  end(ending: SessionEnding): Promise<void> {
    this.#ended ??= this.#shut(ending).catch((error) => this.#report(error));
    return this.#ended;
  }

  /** A worker that was frozen must not take steps whose callers have been told that the session ended. */
  async #heedRecord(): Promise<void> {
    const ending = await this.#services.store.sessions.endingFor(this.#name, this.#host);
    if (ending) void this.end(ending);
  }

  async #shut(ending: SessionEnding): Promise<void> {
    clearInterval(this.#recordCheck);
    clearTimeout(this.#expiry);
    clearTimeout(this.#idle);
    this.#life.abort(sessionEnded(ending));
    // A tab that never opened has nothing to close.
    this.#page.then((page) => page.close()).catch(() => {});
    await this.#line;
    await this.#services.store.sessions.end(this.#name, ending, this.#host).finally(this.#onEnd);
  }

  /** Runs `work` after all that came before it. If its time passes first, it never runs. */
  #inTurn<T>(timeout: number, work: (attempt: Attempt) => Promise<T>, fail?: (error: unknown) => void): Promise<T> {
    const ending = new AbortController();
    const signal = AbortSignal.any([ending.signal, this.#life.signal]);
    const deadline = Date.now() + timeout;
    const attempt: Attempt = { ...this.#name, deadline, signal, retries: 0, stage: 'waiting for earlier steps' };
    const late = () => {
      const message = `The timeout of ${timeout} ms passed while ${attempt.stage}. Raise timeout, or try again.`;
      ending.abort(new SheafError('SCRAPE_TIMEOUT', message));
    };
    const timer = setTimeout(late, timeout + DEADLINE_GRACE_MS);
    clearTimeout(this.#idle);
    this.#waiting++;
    const before = this.#line;
    const running = before.then(() => {
      if (Date.now() >= deadline) late();
      signal.throwIfAborted();
      return work(attempt);
    });
    const result = unlessAborted(running, signal).finally(() => {
      clearTimeout(timer);
      if (--this.#waiting > 0 || this.#life.signal.aborted) return;
      this.#idle = setTimeout(() => this.end('idle'), this.#services.settings.sessionIdleSeconds * 1000);
    });
    this.#line = Promise.all([before, result.catch((error) => fail?.(error))]).then(() => {});
    return result;
  }

  /** Events and replies share a connection, so an event is stored before the reply that follows it is sent. */
  #note(event: TraceEvent): void {
    this.#services.store.sessions.note(this.#name, event).catch((error) => this.#report(error));
  }

  #report(error: unknown): void {
    this.#services.log.error(
      { sessionId: this.#name.id, cause: messageOf(error) },
      "could not read or save a session's state",
    );
  }
}
