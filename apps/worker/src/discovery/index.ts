export { mapSite } from './map.ts';
export { type Robots, robotsFor } from './robots.ts';
export { sitemapLinks } from './sitemaps.ts';
