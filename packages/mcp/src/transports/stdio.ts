import { setTimeout as sleep } from 'node:timers/promises';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { isJSONRPCRequest, type JSONRPCMessage } from '@modelcontextprotocol/sdk/types.js';
import { memoryShelf } from '../output/shelf.ts';
import { createServer } from '../server.ts';
import { type ApiAddress, sendByFetch } from './fetch.ts';

/** A script may close its end as soon as it has asked. Its answers get this long, which a plain page fits. */
const LAST_ANSWERS_MS = 5000;
const LOOK_MS = 10;

/** Knows which requests are still to be answered. */
class CountingTransport extends StdioServerTransport {
  readonly unanswered = new Set<unknown>();

  override onmessage = (message: JSONRPCMessage) => {
    if (isJSONRPCRequest(message)) this.unanswered.add(message.id);
    else if ('method' in message && message.method === 'notifications/cancelled') {
      this.unanswered.delete(message.params?.requestId);
    }
  };

  override async send(message: JSONRPCMessage): Promise<void> {
    await super.send(message);
    if ('id' in message) this.unanswered.delete(message.id);
  }
}

/** Serves one client until it closes either stream, or `stop` aborts. */
export async function serveStdio(address: ApiAddress, stop: AbortSignal): Promise<void> {
  const { stdin, stdout } = process;
  const server = createServer({ send: sendByFetch(address), shelf: memoryShelf() });
  const transport = new CountingTransport();
  server.onerror = (error) => console.error(`sheaf mcp: ${error.message}`);
  const ended = new Promise<void>((resolve) => {
    server.onclose = resolve;
    stdin.once('end', resolve).once('close', resolve);
    const abandon = () => {
      transport.unanswered.clear();
      resolve();
    };
    stdout.on('error', abandon);
    stop.addEventListener('abort', abandon);
  });
  await server.connect(transport);
  await ended;
  const deadline = Date.now() + LAST_ANSWERS_MS;
  while (transport.unanswered.size && Date.now() < deadline) await sleep(LOOK_MS);
  await server.close();
  // The process exits next, and a pipe may still hold the last answer.
  await Promise.race([
    new Promise((resolve) => stdout.write('', resolve)),
    sleep(LAST_ANSWERS_MS, null, { ref: false }),
  ]);
}
