import assert from 'node:assert/strict';
import { Redis } from 'ioredis';
import { treeMegabytes } from '../../bench/support/process-tree.ts';
import { ARTICLE, sendHtml } from '../support/pages.ts';
import { startRedis } from '../support/redis.ts';
import { startSheaf } from '../support/sheaf.ts';
import { startSite } from '../support/site.ts';

const CALLERS = 16;
const ROUNDS = 40;
// The collector swings by about this much. At full size, it is what a leak of 1.5 KB a scrape would add.
const MOST_GROWTH = 1.15;
// Redis's tables of keys and expiries, which double as they grow, are not counted with a key.
const TABLE_BYTES_PER_KEY = 100;
// Full within the warm-up, so that the cache's bound is tried too.
const CACHE_MB = 1;
// The cache's book-keeping, and the buffers of connections and of the append-only file.
const OTHER_BYTES = 4 * CACHE_MB * 2 ** 20;
const MOST_OTHER_KEYS = 50;
const RECORDS_WEIGHED = 500;

const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const usedBytes = async (client) => Number(/^used_memory:(\d+)/m.exec(await client.info('memory'))[1]);

/** Scrapes `count` different pages. Gives the service's megabytes after each round. */
async function scrapeInRounds(sheaf, site, count) {
  const megabytes = [];
  let next = 0;
  for (let round = 1; round <= ROUNDS; round++) {
    const caller = async () => {
      while (next < (count * round) / ROUNDS) {
        const path = `/page?number=${next++}`;
        const { markdown } = await sheaf.scrape(site.url(path));
        assert(markdown.includes(`${path}.`), `${path} has another page's text.`);
      }
    };
    await Promise.all(Array.from({ length: CALLERS }, caller));
    megabytes.push(treeMegabytes(sheaf.child.pid));
  }
  return megabytes;
}

async function checkRedis(client, count, grownBytes) {
  const records = await client.keys('sheaf:record:*');
  const otherKeys = (await client.dbsize()) - records.length;
  const weighed = records.slice(0, RECORDS_WEIGHED);
  const recordBytes = mean(await Promise.all(weighed.map((key) => client.memory('USAGE', key, 'SAMPLES', 0))));
  const perScrape = `${Math.round(grownBytes / count)} bytes a scrape, of which its record is ${Math.round(recordBytes)}`;
  console.log(`Redis grew by ${(grownBytes / 2 ** 20).toFixed(1)} MB: ${perScrape}. It has ${otherKeys} other keys.`);
  assert.equal(records.length, count);
  assert(otherKeys <= MOST_OTHER_KEYS, 'Scrapes leave keys beside their records.');
  assert(grownBytes <= count * (recordBytes + TABLE_BYTES_PER_KEY) + OTHER_BYTES, 'Records do not explain the growth.');
  for (const key of weighed) assert((await client.pttl(key)) > 0, `${key} never expires.`);
}

/** Many small scrapes through one service. Throws if it keeps growing, or if Redis holds more than their records. */
export async function runSoak(count) {
  const redis = await startRedis();
  const client = new Redis(redis.url);
  const site = await startSite({
    '/page': ({ url }, response) => sendHtml(response, ARTICLE.replace('short days.', `short days, says ${url}.`)),
  });
  const sheaf = await startSheaf({ env: { REDIS_URL: redis.url, SHEAF_CACHE_MB: `${CACHE_MB}` } });
  try {
    const [bytesBefore, startedAt] = [await usedBytes(client), Date.now()];
    const megabytes = await scrapeInRounds(sheaf, site, count);
    const seconds = Math.round((Date.now() - startedAt) / 1000);
    const quarters = [0, 1, 2, 3].map((at) => mean(megabytes.slice((at * ROUNDS) / 4, ((at + 1) * ROUNDS) / 4)));
    console.log(
      `${count} scrapes in ${seconds} s. The service, by quarter: ${quarters.map(Math.round).join(', ')} MB.`,
    );
    await checkRedis(client, count, (await usedBytes(client)) - bytesBefore);
    // The first quarter is the warm-up.
    assert(quarters[3] <= quarters[1] * MOST_GROWTH, "The service's memory is not flat.");
  } finally {
    client.disconnect();
    await Promise.all([sheaf.stop(), site.close()]);
    await redis.close();
  }
}
