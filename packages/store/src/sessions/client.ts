import { randomInt } from 'node:crypto';
import { type SessionCommand, type SessionEnding, type SessionName, SheafError, sessionEnded } from '@sheaf/contract';
import type { SessionCalls } from './calls.ts';
import type { SessionRecords } from './records.ts';

type Command<Kind> = Extract<SessionCommand, { kind: Kind }>;

const tenantFull = (cap: number) =>
  new SheafError('SESSION_LIMIT', `You have ${cap} sessions open. Close one, or raise SHEAF_TENANT_SESSIONS.`);

const noWorker = () => new SheafError('SERVICE_UNAVAILABLE', 'No worker is running: start one with "sheaf worker".');

/** Sessions as an API process sees them, wherever they live. */
export class SessionClient {
  readonly #records: SessionRecords;
  readonly #calls: SessionCalls;

  constructor(records: SessionRecords, calls: SessionCalls) {
    this.#records = records;
    this.#calls = calls;
  }

  /** Asks the workers in turn, from a random one, until one has room. */
  async open(command: Command<'open'>, cap: number, leaving: AbortSignal): Promise<void> {
    const { tenant, expiresAt } = command;
    const open = await this.#records.openIds(tenant);
    // Sessions that died with their worker must not hold the tenant's places.
    if (open.length >= cap) await Promise.all(open.map((id) => this.#endingOf({ tenant, id })));
    const hosts = await this.#calls.hosts();
    let refusal = noWorker();
    try {
      for (const host of [...hosts.splice(randomInt(hosts.length || 1)), ...hosts]) {
        if (!(await this.#records.begin(command, host, expiresAt, cap))) throw tenantFull(cap);
        try {
          if (await this.#calls.send(host, command, leaving)) return;
        } catch (error) {
          if (!(error instanceof SheafError) || error.code !== 'SESSION_LIMIT') throw error;
          refusal = error;
        }
      }
      throw refusal;
    } catch (error) {
      await this.#records.end(command, 'failed');
      throw error;
    }
  }

  /** The JSON of the step's result. */
  async step(command: Command<'step'>, leaving: AbortSignal): Promise<Buffer> {
    const { host, ending } = await this.#records.read(command);
    if (ending) throw sessionEnded(ending);
    const result = await this.#calls.send(host, command, leaving);
    if (!result) throw sessionEnded(await this.#records.end(command, 'lost'));
    return result;
  }

  async close(command: Command<'close'>, leaving: AbortSignal): Promise<void> {
    const { host, ending } = await this.#records.read(command);
    if (!ending) await this.#records.end(command, (await this.#calls.send(host, command, leaving)) ? 'closed' : 'lost');
  }

  /** The lines of the trace. */
  async trace(name: SessionName): Promise<string[]> {
    await this.#endingOf(name);
    return this.#records.trace(name);
  }

  /** Records the end of a session whose worker is gone. */
  async #endingOf(name: SessionName): Promise<SessionEnding | undefined> {
    const { host, ending } = await this.#records.read(name);
    return ending ?? ((await this.#calls.isAlive(host)) ? undefined : this.#records.end(name, 'lost'));
  }
}
