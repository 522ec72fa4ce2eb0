export { mapSite } from './map.ts';
export { robotsFor } from './robots.ts';
export { searchWeb } from './search.ts';
export { sitemapLinks } from './sitemaps.ts';
