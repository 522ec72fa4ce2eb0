import type { Agent, Dispatcher } from 'undici';
import { CONNECT_MS, type Guard } from '../egress/guard.ts';
import { handshakeFault } from '../faults.ts';
import { portOf } from '../request/site.ts';

/** Chromium's limit. Node's own 16 KB is less than the cookies and policies of some sites. */
export const MAX_HEADER_BYTES = 256 * 1024;

async function createAgent(guard: Guard, verifyTls: boolean): Promise<Agent> {
  const { Agent, buildConnector } = await import('undici');
  const startTls = buildConnector({ rejectUnauthorized: verifyTls, timeout: CONNECT_MS });
  return new Agent({
    maxHeaderSize: MAX_HEADER_BYTES,
    // The caller's signal is the one clock.
    headersTimeout: 0,
    bodyTimeout: 0,
    connect(target, done) {
      guard.dial(target.hostname, portOf(target)).then(
        (socket) => {
          if (target.protocol !== 'https:') return done(null, socket);
          startTls({ ...target, httpSocket: socket }, (error, secured) => {
            if (!error) return done(null, secured);
            socket.destroy();
            done(handshakeFault(error, target.hostname), null);
          });
        },
        (error: Error) => done(error, null),
      );
    },
  });
}

/** Keep-alive connections through the guard. An unverified one is never lent to a caller who wants verification. */
export class Connections {
  readonly #guard: Guard;
  readonly #agents = new Map<boolean, Promise<Agent>>();

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  dispatcher(verifyTls: boolean): Promise<Dispatcher> {
    const agent = this.#agents.get(verifyTls) ?? createAgent(this.#guard, verifyTls);
    this.#agents.set(verifyTls, agent);
    return agent;
  }

  async close(): Promise<void> {
    for (const agent of this.#agents.values()) await (await agent).destroy();
  }
}
