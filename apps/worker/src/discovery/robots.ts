import { setTimeout as pause } from 'node:timers/promises';
import { LIMITS, ROBOTS_REASON, type ScrapeOptions, SheafError } from '@sheaf/contract';
import { unlessAborted } from '@sheaf/web';
import { parseRobots, type RobotsFile, type RobotsRules, rulesFor } from '@sheaf/web/robots';
import { LRUCache } from 'lru-cache';
import type { Services } from '../services.ts';

export interface Robots extends RobotsRules {
  sitemaps: string[];
}

/** A file, or what its server did that keeps us from knowing the rules. */
type Answer = { bytes: number } & ({ file: RobotsFile } | { trouble: string });

// Someone who mends their robots.txt and crawls again should not wait long, and a fetch a minute costs little.
const FRESH_MS = 60_000;
const TROUBLE_FRESH_MS = 5000;
/** An older copy stands in while the server fails, for as long as RFC 9309 lets one be used. */
const KEPT_MS = 24 * 3600 * 1000;
const CACHE_BOUNDS = { max: 2000, maxSize: 4 * 2 ** 20, ttl: KEPT_MS };
const RETRY_PAUSES_MS = [200, 600];
const FETCH_MS = 15_000;
// An ordinary file parses faster than it would reach a thread.
const INLINE_BYTES = 16 * 1024;
const NO_RULES: Answer = { file: { groups: [], sitemaps: [] }, bytes: 0 };

// One for the process, since every turn of a job has services of its own.
const answers = new LRUCache<string, Answer & { freshUntil: number }>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ bytes }) => bytes + 1,
});
const beingLoaded = new Map<string, Promise<Answer>>();

/** Every tenant shares the answer, so it is fetched with nobody's headers and under nobody's signal. */
async function fetchOnce({ web, threads }: Services, origin: string, skipTlsVerification: boolean): Promise<Answer> {
  const signal = AbortSignal.timeout(FETCH_MS);
  const plain = { headers: {}, mobile: false, blockAds: false, waitFor: 0, deadline: Date.now() + FETCH_MS };
  try {
    const { statusCode, body } = await web.fetchPage({
      ...plain,
      url: `${origin}/robots.txt`,
      skipTlsVerification,
      signal,
    });
    if (statusCode >= 500 || statusCode === 429) return { trouble: `answered ${statusCode}`, bytes: 0 };
    if (statusCode >= 300) return NO_RULES;
    const file = body.length > INLINE_BYTES ? await threads.run('parseRobots', body, signal) : parseRobots(body);
    return { file, bytes: Math.min(body.length, LIMITS.robotsBytes) };
  } catch (error) {
    if (signal.aborted)
      throw new SheafError('SCRAPE_SITE_ERROR', `${origin} did not send its robots.txt within ${FETCH_MS} ms.`);
    // RFC 9309, section 2.3.1.2: endless redirects mean that there is no file.
    if (error instanceof SheafError && error.code === 'SCRAPE_REDIRECT_LOOP') return NO_RULES;
    throw error;
  }
}

async function refresh(key: string, load: () => Promise<Answer>) {
  const older = answers.get(key);
  try {
    let answer = await load();
    for (const ms of RETRY_PAUSES_MS) if ('trouble' in answer) answer = await pause(ms).then(load);
    if ('file' in answer || !older || !('file' in older)) {
      answers.set(key, { ...answer, freshUntil: Date.now() + ('file' in answer ? FRESH_MS : TROUBLE_FRESH_MS) });
      return answer;
    }
  } catch (error) {
    if (!older || !('file' in older)) throw error;
  }
  older.freshUntil = Date.now() + FRESH_MS;
  return older;
}

function answerFor(services: Services, origin: string, skipTlsVerification: boolean): Promise<Answer> {
  const key = `${origin} ${skipTlsVerification}`;
  const known = answers.get(key);
  if (known && known.freshUntil > Date.now()) return Promise.resolve(known);
  const loading =
    beingLoaded.get(key) ??
    refresh(key, () => fetchOnce(services, origin, skipTlsVerification)).finally(() => beingLoaded.delete(key));
  beingLoaded.set(key, loading);
  return loading;
}

/** What the robots.txt of `url`'s origin asks of `agent`. A site that cannot be reached throws its own fault. */
export async function robotsFor(
  services: Services,
  { url, agent, options }: { url: string; agent: string; options: ScrapeOptions },
  signal: AbortSignal,
): Promise<Robots> {
  const answer = await unlessAborted(answerFor(services, new URL(url).origin, options.skipTlsVerification), signal);
  if ('trouble' in answer) {
    const reason = `${ROBOTS_REASON} ${answer.trouble}, which forbids the whole site until it can be read`;
    return { refusal: () => reason, crawlDelayMs: 0, sitemaps: [] };
  }
  return { ...rulesFor(answer.file, agent), sitemaps: answer.file.sitemaps };
}
