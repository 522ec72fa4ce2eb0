import { type SessionCommand, SheafError, sessionEnded } from '@sheaf/contract';
import { failureOf } from '../jobs/attempt.ts';
import type { Services } from '../services.ts';
import { servicesFor } from '../tenants/services.ts';
import { Session } from './session.ts';

/** Holds this worker's browser sessions. They cannot move to another worker, so `close` ends them. */
export async function startSessions(services: Services): Promise<{ close(): Promise<void> }> {
  const { store, settings, log } = services;
  const sessions = new Map<string, Session>();
  let isClosed = false;

  async function obey(command: SessionCommand, host: string): Promise<string> {
    const key = `${command.tenant}:${command.id}`;
    if (command.kind === 'open') {
      const ending = await store.sessions.endingFor(command, host);
      if (ending) throw sessionEnded(ending);
      if (isClosed || sessions.size >= settings.workerSessions) {
        const cure = 'Close one, add workers, or raise SHEAF_WORKER_SESSIONS.';
        throw new SheafError('SESSION_LIMIT', `No worker has room for another session. ${cure}`);
      }
      const session = new Session(servicesFor(services, command.tenant), command, host, () => sessions.delete(key));
      sessions.set(key, session);
      await session.open(command);
      return '{}';
    }
    const session = sessions.get(key);
    if (command.kind === 'close') {
      await session?.end('closed');
      return '{}';
    }
    if (!session) throw sessionEnded(await store.sessions.end(command, 'lost'));
    return session.step(command);
  }

  const stopHosting = await store.hostSessions((command, host) =>
    obey(command, host).catch((error) => failureOf(error, command.requestId, log)),
  );
  return {
    async close() {
      isClosed = true;
      await Promise.all([...sessions.values()].map((session) => session.end('stopped')));
      await stopHosting();
    },
  };
}
