import type { WebSocket } from '@fastify/websocket';
import type { BulkName } from '@sheaf/contract';
import { isOutage } from '@sheaf/store';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { changesOf } from '../jobs/changes.ts';
import { findBulk, nameOf } from '../jobs/read-job.ts';
import { jsonArray, readDocuments, statusFields } from '../jobs/status-page.ts';
import { whenLockedOut } from '../plugins/access.ts';

/** Close codes, each with a reason that fits a close frame's 123 bytes. */
const ENDINGS = {
  completed: { code: 1000, error: undefined },
  cancelled: { code: 1000, error: 'The job was cancelled.' },
  failed: { code: 1000, error: 'The job failed. Its status has the cause.' },
  stopping: { code: 1001, error: 'Sheaf is stopping. The job is kept; watch it again.' },
  unknown: { code: 1008, error: 'No crawl or batch has this id.' },
  broken: { code: 1011, error: 'Sheaf could not read the job. Watch it again.' },
  badKey: { code: 3000, error: 'Send a valid API key as the protocol.' },
};
type Ending = keyof typeof ENDINGS;

export function closeWatcher(socket: WebSocket, ending: Ending): void {
  const { code, error } = ENDINGS[ending];
  socket.close(code, JSON.stringify(error ? { type: 'error', error } : { type: 'done' }));
}

/** Resolves when the frame has left this process, or never can, which is what holds a slow watcher's sender back. */
const send = (socket: WebSocket, head: string, json: Buffer, tail: string) =>
  new Promise((resolve) =>
    socket.send(Buffer.concat([Buffer.from(head), json, Buffer.from(tail)]), { binary: false }, resolve),
  );

async function follow(context: ApiContext, socket: WebSocket, name: BulkName, gone: AbortSignal): Promise<Ending> {
  let sent: number | undefined;
  for await (const { isQuiet } of changesOf(context, name.id, gone)) {
    const state = await findBulk(context, name);
    if (!state) return 'unknown';
    if (isQuiet) socket.ping();
    if (sent === undefined) {
      const documents = await readDocuments(context, state, 0, state.completed);
      sent = documents.length;
      // The 4.x client stops listening at any other status, so an ending waits until it has every document.
      const fields = { ...statusFields(state), status: sent < state.completed ? 'scraping' : state.status };
      await send(
        socket,
        `{"type":"catchup","data":${JSON.stringify(fields).slice(0, -1)},"data":`,
        jsonArray(documents),
        '}}',
      );
    }
    for await (const document of context.store.eachDocument(state, sent)) {
      if (gone.aborted) break;
      await send(socket, '{"type":"document","data":', document, '}');
      sent += 1;
    }
    if (sent < state.completed) return 'unknown';
    if (state.status !== 'scraping') return state.status;
  }
  return 'stopping';
}

/** The websocket handler of a status route. */
export async function watchJob(
  context: ApiContext,
  socket: WebSocket,
  request: FastifyRequest<{ Params: { id: string } }>,
) {
  const gone = new AbortController();
  socket.once('close', () => gone.abort());
  const onFault = (error: unknown): Ending => {
    if (!isOutage(error)) request.log.error({ err: error }, 'unexpected error');
    return 'broken';
  };
  // The socket is cut at once, since a watcher who has stalled would keep `follow` waiting.
  const lockOut = () => {
    gone.abort();
    endWatch(socket, request, 'badKey');
  };
  if (!request.tenant) return lockOut();
  const stopChecking = whenLockedOut(request, context.store.keyRing, lockOut);
  const ending = await follow(context, socket, nameOf(request), gone.signal).catch(onFault).finally(stopChecking);
  if (!gone.signal.aborted) endWatch(socket, request, ending);
}

function endWatch(socket: WebSocket, request: FastifyRequest, ending: Ending): void {
  // The 4.x client reads no close reason, and unless a frame says that the job is over it polls for ever.
  if ((ending === 'unknown' || ending === 'badKey') && request.routeOptions.url?.startsWith('/v2')) {
    socket.send(JSON.stringify({ type: 'error', error: ENDINGS[ending].error }));
    socket.send(JSON.stringify({ type: 'status', data: { status: 'failed' } }));
  }
  closeWatcher(socket, ending);
}
