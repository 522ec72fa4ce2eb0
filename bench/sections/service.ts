import { setTimeout as sleep } from 'node:timers/promises';
import { createWeb } from '@sheaf/web';
import { pino } from 'pino';
import { convert } from '../support/convert.ts';
import { elapsedMs, type Figure, median, type Section } from '../support/measure.ts';
import { treeMegabytes } from '../support/process-tree.ts';
import { type Service, withService } from '../support/service.ts';
import { servePages, withSite } from '../support/site.ts';

// The service fills its cache after it answers, and that must not slow the in-process call that it is compared with.
const TIDY_UP_MS = 6;
const WARM_UP_SCRAPES = 1500;
const TIMED_SCRAPES = 400;
// Long enough for the first thread to have loaded.
const SETTLE_MS = 3000;

async function overhead(service: Service, urls: string[]): Promise<Figure[]> {
  const web = createWeb({
    egress: ['127.0.0.0/8'],
    chromiumPath: undefined,
    browserPages: 1,
    log: pino({ level: 'silent' }),
  });
  const options = { headers: {}, mobile: false, skipTlsVerification: false, blockAds: true, waitFor: 0 };
  const direct = async (url: string) =>
    convert(
      await web.fetchPage({ ...options, url, deadline: Date.now() + 60_000, signal: new AbortController().signal }),
    );
  const pairs: { served: number; bare: number }[] = [];
  for (let turn = 0; turn < WARM_UP_SCRAPES + TIMED_SCRAPES; turn++) {
    const url = urls[turn % urls.length] ?? '';
    const served = await elapsedMs(() => service.post('/v2/scrape', { url, render: 'never' }));
    await sleep(TIDY_UP_MS);
    const bare = await elapsedMs(() => direct(url));
    if (turn >= WARM_UP_SCRAPES) pairs.push({ served, bare });
  }
  await web.close();
  return [
    {
      name: 'Fetch and conversion, called in-process (median)',
      value: median(pairs.map(({ bare }) => bare)),
      unit: 'ms',
    },
    { name: 'The same through POST /v2/scrape (median)', value: median(pairs.map(({ served }) => served)), unit: 'ms' },
    {
      name: 'Added by the service (median of pairs)',
      value: median(pairs.map((p) => p.served - p.bare)),
      unit: 'ms',
      atMost: 5,
    },
  ];
}

/** What the API, the queue and the record cost around a page. */
export const service: Section = (pages) =>
  withSite(servePages(pages), (origin) => {
    const asked = performance.now();
    return withService(async (running) => {
      const startMs = performance.now() - asked;
      await sleep(SETTLE_MS);
      return [
        { name: 'Start, until it listens', value: startMs / 1000, unit: 's', atMost: 3 },
        { name: 'Idle memory, Redis included', value: treeMegabytes(running.pid), unit: 'MB', atMost: 250 },
        ...(await overhead(
          running,
          pages.map((_, index) => `${origin}/${index}`),
        )),
      ];
    });
  });
