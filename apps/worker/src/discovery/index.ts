export { mapSite } from './map.ts';
export { type Robots, robotsFor } from './robots.ts';
export { searchWeb } from './search.ts';
export { sitemapLinks } from './sitemaps.ts';
