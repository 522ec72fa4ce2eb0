import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@sheaf/contract';
import { type Browser, chromium } from 'playwright-core';
import { ensureChromium } from '../../apps/cli/src/setup/chromium.ts';
import { elapsedMs, inLanes, type Section } from '../support/measure.ts';
import { descendantsOf, treeMegabytes } from '../support/process-tree.ts';
import { type Service, withService } from '../support/service.ts';
import { withSite } from '../support/site.ts';

const LANES = 4;
const PAGES = 40;
const SOAK_PAGES = 500;
/** In the long run, one page in this many never answers, and one more never leaves its script. */
const STUCK_EVERY = 50;
const STUCK_TIMEOUT_MS = 1000;
const DATA_DELAY_MS = 50;
/** For the last contexts and a retired browser to close. */
const REST_MS = 3000;

const SHELL = `<main></main><script>
  fetch('/data' + location.pathname).then((answer) => answer.json()).then((lines) => {
    document.querySelector('main').innerHTML = lines.map((line) => '<p>' + line + '</p>').join('');
  });
</script>`;

const linesOf = (page: number) => Array.from({ length: 30 }, (_, line) => `This is line ${line} of page ${page}.`);
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);

const site: RequestListener = ({ url = '' }, response) => {
  if (url === '/silent') return;
  if (url.startsWith('/data/')) {
    setTimeout(() => response.end(JSON.stringify(linesOf(Number(url.split('/')[2])))), DATA_DELAY_MS);
  } else
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(url === '/hung' ? '<script>for (;;);</script>' : SHELL);
};

function checkText(text: unknown, page: number): void {
  if (text !== linesOf(page).join('\n\n')) throw new Error(`Page ${page} was read with other text.`);
}

async function bySheaf({ post }: Service, origin: string, page: number): Promise<void> {
  const answer = await post('/v2/scrape', { url: `${origin}/${page}`, render: 'always', storeInCache: false });
  checkText(isRecord(answer) && isRecord(answer.data) && answer.data.markdown, page);
}

async function byPlaywright(browser: Browser, origin: string, page: number): Promise<void> {
  const context = await browser.newContext();
  const tab = await context.newPage();
  await tab.goto(`${origin}/${page}`, { waitUntil: 'networkidle' });
  checkText(await tab.innerText('main'), page);
  await context.close();
}

async function pagesPerSecond(render: (page: number) => Promise<void>): Promise<number> {
  await inLanes(numbers(LANES * 2), LANES, render);
  return (PAGES * 1000) / (await elapsedMs(() => inLanes(numbers(PAGES), LANES, render)));
}

async function footprintOf({ pid }: Service) {
  await sleep(REST_MS);
  return { processes: descendantsOf(pid).length + 1, megabytes: treeMegabytes(pid) };
}

const soak = (service: Service, origin: string) =>
  inLanes(numbers(SOAK_PAGES), LANES, async (page) => {
    const stuck = ['/silent', '/hung'][page % STUCK_EVERY];
    if (!stuck) return bySheaf(service, origin, page);
    const request = { url: origin + stuck, render: 'always', timeout: STUCK_TIMEOUT_MS };
    await service.post('/v2/scrape', request).catch((error: unknown) => {
      if (!String(error).includes('SCRAPE_TIMEOUT')) throw error;
    });
  });

/** Script-built pages through the whole service, against Playwright called in-process. */
export const rendering: Section = () =>
  withSite(site, async (origin) => {
    const browser = await chromium.launch({ executablePath: await ensureChromium(process.env.SHEAF_CHROMIUM) });
    const peer = await pagesPerSecond((page) => byPlaywright(browser, origin, page)).finally(() => browser.close());
    return withService(
      async (service) => {
        const sheaf = await pagesPerSecond((page) => bySheaf(service, origin, page));
        const base = await footprintOf(service);
        await soak(service, origin);
        const end = await footprintOf(service);
        const after = `After ${SOAK_PAGES} renders, some timing out`;
        return [
          { name: `Rendered by Sheaf, ${LANES} at a time`, value: sheaf, unit: 'pages/s' },
          { name: 'Playwright, a new context a page, networkidle', value: peer, unit: 'pages/s' },
          { name: 'Sheaf ÷ Playwright', value: sheaf / peer, unit: '×', atLeast: 1.5 },
          { name: `${after}: processes ÷ base`, value: end.processes / base.processes, unit: '×', atMost: 1 },
          // Heaps are not given back to the byte.
          { name: `${after}: memory ÷ base`, value: end.megabytes / base.megabytes, unit: '×', atMost: 1.1 },
        ];
      },
      { SHEAF_BROWSER_PAGES: String(LANES) },
    );
  });
