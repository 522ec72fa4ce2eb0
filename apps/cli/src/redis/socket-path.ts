import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { StartError } from '@sheaf/contract';

// macOS allows 104 bytes in a socket's path, and Linux 108.
const MAX_SOCKET_PATH_BYTES = 100;

/** In the data folder or, when that path is too long for a socket, in a private folder named after it. */
export function socketPathFor(dataFolder: string): string {
  const beside = join(dataFolder, 'redis.sock');
  if (Buffer.byteLength(beside) <= MAX_SOCKET_PATH_BYTES) return beside;
  // Not TMPDIR, which may differ between two starts that must find each other.
  const folder = join('/tmp', `sheaf-${createHash('sha256').update(dataFolder).digest('hex').slice(0, 16)}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (lstatSync(folder).uid !== process.getuid?.()) {
    throw new StartError(`${folder} belongs to another user; set SHEAF_DATA_DIR to a shorter path.`);
  }
  return join(folder, 'redis.sock');
}
