import { brotliDecompressSync } from 'node:zlib';
import { WebSocket } from 'undici';

/** Posts one JSON-RPC request to `/mcp`. */
export const mcp = (client, method, params = {}) =>
  client.post('/mcp', { jsonrpc: '2.0', id: 1, method, params }, { accept: 'application/json, text/event-stream' });

export function resultOf({ body }) {
  return (typeof body === 'string' ? JSON.parse(/^data: (.*)$/m.exec(body)[1]) : body).result;
}

export const callTool = async (client, name, input) =>
  resultOf(await mcp(client, 'tools/call', { name, arguments: input }));

/** `heard` resolves at the first frame, and `closed` to the close code and all frames. */
export function watch(url, key = undefined) {
  const socket = new WebSocket(url.replace('http', 'ws'), { protocols: key ? [key] : [] });
  const frames = [];
  socket.addEventListener('message', ({ data }) => frames.push(data));
  const next = (event) => new Promise((resolve) => socket.addEventListener(event, resolve));
  return { heard: next('message'), closed: next('close').then(({ code }) => ({ code, text: frames.join('') })) };
}

const READERS = {
  string: (redis, key) => redis.getBuffer(key),
  hash: async (redis, key) => Object.entries(await redis.hgetallBuffer(key)).sort(([a], [b]) => a.localeCompare(b)),
  list: (redis, key) => redis.lrangeBuffer(key, 0, -1),
  set: (redis, key) => redis.smembersBuffer(key),
  zset: (redis, key) => redis.zrangeBuffer(key, 0, -1),
  stream: (redis, key) => redis.xrangeBuffer(key, '-', '+'),
  none: () => [],
};

/** Compressed values are read too, bare or after a version byte. */
function textOf(value) {
  const unpacked = [0, 1].map((from) => {
    try {
      return brotliDecompressSync(value.subarray(from));
    } catch {
      return '';
    }
  });
  return `${value}${unpacked.join('')}`;
}

/** The text of every key in Redis whose name fits `pattern`. */
export async function dumpRedis(redis, pattern = '*') {
  const read = async (key) => {
    const values = [await READERS[await redis.type(key)](redis, key)].flat(Infinity);
    return [key, values.map(textOf).join('\n')];
  };
  return Object.fromEntries(await Promise.all((await redis.keys(pattern)).map(read)));
}
