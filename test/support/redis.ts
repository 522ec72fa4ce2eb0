import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { freePort, scratchFolder } from './processes.ts';

/** A real Redis on a loopback port. `pause` and `resume` make an outage that keeps its data. */
export async function startRedis(flags = []) {
  const [port, folder] = [await freePort(), scratchFolder()];
  let child = null;
  const resume = async () => {
    const args = ['--port', `${port}`, '--bind', '127.0.0.1', '--dir', folder, '--appendonly', 'yes', '--save', ''];
    child = spawn(process.env.TEST_REDIS_SERVER, [...args, ...flags], { stdio: ['ignore', 'pipe', 'inherit'] });
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => text.includes('Ready to accept') && resolve(null));
      child.once('exit', () => reject(new Error('Redis did not start')));
    });
  };
  const pause = async (signal = 'SIGTERM') => {
    if (child.exitCode === null && child.kill(signal)) await once(child, 'exit');
  };
  await resume();
  const close = () => pause().then(() => rmSync(folder, { recursive: true }));
  return { url: `redis://127.0.0.1:${port}`, folder, pause, resume, signal: (name) => child.kill(name), close };
}
