export { startCouriers } from './courier.ts';
export { queueJobEvents } from './job-events.ts';
export { queueScrapeEvents } from './scrape-events.ts';
