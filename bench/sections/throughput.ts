import { elapsedMs, inLanes, type Section, sample } from '../support/measure.ts';
import { readabilityMarkdown } from '../support/peers.ts';
import { withService } from '../support/service.ts';
import { servePages, withSite } from '../support/site.ts';

const PAGES = 60;
const ROUNDS = 15;
const CALLERS = 8;

/** Pages a second through the whole service. The callers and the site share its cores. */
export const throughput: Section = async (allPages) => {
  const pages = sample(allPages, PAGES);
  const peerRound = () => elapsedMs(() => pages.map((page) => readabilityMarkdown(page.toString())));
  await peerRound();
  const peer = (pages.length * 1000) / (await peerRound());

  const sheaf = await withSite(servePages(pages), (origin) =>
    withService(async ({ post }) => {
      const urls = Array.from({ length: ROUNDS * pages.length }, (_, turn) => `${origin}/${turn % pages.length}`);
      const run = () => elapsedMs(() => inLanes(urls, CALLERS, (url) => post('/v2/scrape', { url, render: 'never' })));
      await run();
      return (urls.length * 1000) / (await run());
    }),
  );
  return [
    { name: `POST /v2/scrape, ${CALLERS} callers`, value: sheaf, unit: 'pages/s' },
    { name: 'Readability + turndown, called in-process', value: peer, unit: 'pages/s' },
    { name: 'Sheaf ÷ Readability + turndown', value: sheaf / peer, unit: '×', atLeast: 3 },
  ];
};
