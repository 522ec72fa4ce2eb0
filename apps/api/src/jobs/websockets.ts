import { IncomingMessage } from 'node:http';
import websocket from '@fastify/websocket';
import type { FastifyInstance } from 'fastify';
import { closeWatcher } from '../routes/job-socket.ts';

// A watcher has nothing to say.
const INCOMING_BYTES = 1024;
// How long a stopping server waits for a watcher to answer its close.
const CLOSE_MS = 1000;

/**
 * Node hands every request with an Upgrade header to the websocket listener, but Java's client and `curl --http2` offer
 * h2c on ordinary calls. This keeps those ordinary.
 */
export class WebSocketOnlyUpgrade extends IncomingMessage {
  declare asksToUpgrade: boolean;

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks;
  }

  get upgrade(): boolean {
    if (!this.asksToUpgrade) return false;
    return this.method === 'CONNECT' || (this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket');
  }
}

export async function acceptWebSockets(app: FastifyInstance): Promise<void> {
  await app.register(websocket, {
    options: { maxPayload: INCOMING_BYTES },
    // These are the watcher's faults, such as a broken frame.
    errorHandler: (_error, socket) => socket.terminate(),
    async preClose() {
      for (const socket of app.websocketServer.clients) {
        closeWatcher(socket, 'stopping');
        setTimeout(() => socket.terminate(), CLOSE_MS).unref();
      }
    },
  });
}
