// Crawls a site with Crawlee, Readability and turndown, in a process of its own. Prints its pages a second.
import { CheerioCrawler, Configuration, LogLevel, log } from '@crawlee/cheerio';
import { readabilityMarkdown } from './peers.ts';

const [url = '', pages, concurrency] = process.argv.slice(2);
// The first pages only warm it up.
const WARM_UP_PAGES = 50;
const finishedAt: number[] = [];

log.setLevel(LogLevel.OFF);
const crawler = new CheerioCrawler(
  {
    maxRequestsPerCrawl: Number(pages),
    minConcurrency: Number(concurrency),
    maxConcurrency: Number(concurrency),
    async requestHandler({ body, enqueueLinks, pushData }) {
      await pushData({ markdown: readabilityMarkdown(body.toString()) });
      await enqueueLinks({ regexps: [/\/page\//] });
      finishedAt.push(performance.now());
    },
  },
  new Configuration({ persistStorage: false }),
);
await crawler.run([url]);
const timed = finishedAt.slice(WARM_UP_PAGES);
console.log(((timed.length - 1) * 1000) / ((timed.at(-1) ?? 0) - (timed[0] ?? 0)));
