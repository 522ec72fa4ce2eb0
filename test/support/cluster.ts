import { Redis } from 'ioredis';
import { eventually } from './eventually.ts';
import { freePort } from './processes.ts';
import { startRedis } from './redis.ts';

const SLOTS = 16_384;
const NODES = 3;

async function startNode(password) {
  const busPort = await freePort();
  const flags = ['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`, '--requirepass', password];
  const server = await startRedis(flags);
  const url = server.url.replace('//', `//:${password}@`);
  // A test may stop the node.
  const client = new Redis(url).on('error', () => {});
  return { ...server, url, busPort, client };
}

/** A real Redis Cluster of three masters on loopback. It serves nothing until `form` has been called. */
export async function startCluster(password) {
  const nodes = await Promise.all(Array.from({ length: NODES }, () => startNode(password)));
  const whole = () =>
    eventually(async () => {
      for (const { client } of nodes) {
        const info = await client.cluster('INFO');
        if (!info.includes('cluster_state:ok') || !info.includes(`cluster_size:${NODES}`)) throw new Error(info);
      }
    });
  async function form() {
    for (const [at, { client }] of nodes.entries()) {
      const [first, next] = [at, at + 1].map((share) => Math.floor((share * SLOTS) / NODES));
      await client.cluster('SET-CONFIG-EPOCH', at + 1);
      await client.cluster('ADDSLOTSRANGE', first, next - 1);
      for (const { url, busPort } of nodes.slice(0, at))
        await client.cluster('MEET', '127.0.0.1', new URL(url).port, busPort);
    }
    await whole();
  }
  function close() {
    for (const { client } of nodes) client.disconnect();
    return Promise.all(nodes.map((node) => node.close()));
  }
  return { nodes, form, whole, close };
}
