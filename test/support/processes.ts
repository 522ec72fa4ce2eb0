import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { processTable } from '../../bench/support/process-tree.ts';

export { descendantsOf } from '../../bench/support/process-tree.ts';

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'sheaf-test-'));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export const isAlive = (pid) => processTable().some((row) => row.pid === pid);
