import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import {
  checkMetricsReader,
  ERROR_STATUS,
  isLoopback,
  messageOf,
  type Settings,
  SheafError,
  StartError,
  systemCodeOf,
} from '@sheaf/contract';
import type { Registry } from 'prom-client';

interface Watched {
  registry: Registry;
  isReady(): boolean;
  isKeyless(): boolean;
}

const json = (value: object) => ({ type: 'application/json', body: JSON.stringify(value) });

async function answerTo(
  { url = '', headers }: IncomingMessage,
  settings: Settings,
  { registry, isReady, isKeyless }: Watched,
) {
  const [path] = url.split('?', 1);
  if (path === '/health') return json({ success: true, status: 'ok' });
  if (path === '/ready') {
    if (isReady()) return json({ success: true, status: 'ready' });
    throw new SheafError('SERVICE_UNAVAILABLE', 'This worker is starting, stopping or cut off from Redis.');
  }
  if (path !== '/metrics') throw new SheafError('ROUTE_NOT_FOUND', 'A worker has /health, /ready and /metrics.');
  // The Host header keeps a web page from reading them through its visitor's browser.
  const isLocal = isLoopback(settings.host) && isLoopback(URL.parse(`http://${headers.host}`)?.hostname ?? '');
  checkMetricsReader(settings, headers.authorization, isLocal && isKeyless());
  return { type: registry.contentType, body: await registry.metrics() };
}

/** Serves the probes and metrics of a process that has no API. */
export async function openWorkerPort(port: number, settings: Settings, watched: Watched) {
  const server = createServer(async (request, response) => {
    const { status, type, body } = await answerTo(request, settings, watched).then(
      (answer) => ({ status: 200, ...answer }),
      (error: unknown) => {
        const code = error instanceof SheafError ? error.code : 'UNKNOWN_ERROR';
        return { status: ERROR_STATUS[code], ...json({ success: false, code, error: messageOf(error) }) };
      },
    );
    response.writeHead(status, { 'content-type': type }).end(body);
  });
  await once(server.listen(port, settings.host), 'listening').catch((error: unknown) => {
    const cause = systemCodeOf(error) ?? messageOf(error);
    throw new StartError(
      `Cannot listen on ${settings.host}, port ${port} (${cause}); check HOST and SHEAF_WORKER_PORT.`,
    );
  });
  const bound = server.address();
  return {
    port: typeof bound === 'object' ? bound?.port : port,
    close: async () => server.close().closeAllConnections(),
  };
}
