// biome-ignore-all format: generated
// biome-ignore-all lint: generated
// Made from the OpenAPI document by `npm run sdk`. Do not edit.

export const KEYED_POSTS: readonly string[] = [
  "/v2/scrape",
  "/v1/scrape",
  "/v2/batch/scrape",
  "/v1/batch/scrape",
  "/v2/crawl",
  "/v1/crawl",
  "/v2/extract",
  "/v1/extract",
  "/v2/enrich",
  "/v2/map",
  "/v1/map",
  "/v2/search",
  "/v1/search",
  "/v2/parse"
];

export const READ_ONLY_POSTS: readonly string[] = [
  "/v2/jobs/{id}/search",
  "/v2/markdown",
  "/v2/markdown/from-json",
  "/v2/jobs/{id}/query"
];
