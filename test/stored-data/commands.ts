import { isUtf8 } from 'node:buffer';
import { Redis } from 'ioredis';

// Redis's content as JSON Lines of the commands that make it. Bytes that are not text are {"base64": …}.

const encode = (part) =>
  Buffer.isBuffer(part) ? (isUtf8(part) ? String(part) : { base64: part.toString('base64') }) : part;
const decode = (part) => (typeof part === 'object' ? Buffer.from(part.base64, 'base64') : part);
const pairs = (flat) => flat.flatMap((first, at) => (at % 2 ? [] : [[first, flat[at + 1]]]));

/** For each type, the command that adds one entry, and the entries of a key. */
const TYPES = {
  string: ['SET', async (ask) => [[await ask('GET')]]],
  hash: ['HSET', async (ask) => pairs(await ask('HGETALL'))],
  list: ['RPUSH', async (ask) => (await ask('LRANGE', 0, -1)).map((item) => [item])],
  set: ['SADD', async (ask) => (await ask('SMEMBERS')).map((member) => [member])],
  zset: ['ZADD', async (ask) => pairs(await ask('ZRANGE', 0, -1, 'WITHSCORES')).map((pair) => pair.reverse())],
  stream: ['XADD', async (ask) => (await ask('XRANGE', '-', '+')).map((entry) => entry.flat())],
};

// Whoever held these is long dead, and they would lapse in seconds.
const LAPSED = /:(?:lock|stalled-check)$/;

export async function dump(url) {
  const redis = new Redis(url, { protocol: 2 });
  const commands = [];
  for (const key of (await redis.keys('*')).sort()) {
    const type = await redis.type(key);
    if (type === 'none' || LAPSED.test(key)) continue;
    const [command, entriesOf] = TYPES[type];
    const entries = await entriesOf((name, ...rest) => redis.callBuffer(name, key, ...rest));
    const lifeMs = await redis.pttl(key);
    if (lifeMs === -2) continue;
    commands.push(...entries.map((entry) => [command, key, ...entry]));
    // The life that was left, counted from the loading.
    if (lifeMs > 0) commands.push(['PEXPIRE', key, lifeMs]);
  }
  redis.disconnect();
  return commands.map((command) => `${JSON.stringify(command.map(encode))}\n`).join('');
}

export async function load(url, lines) {
  const redis = new Redis(url);
  const commands = lines
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).map(decode));
  await Promise.all(commands.map((command) => redis.call(...command))).finally(() => redis.disconnect());
}
