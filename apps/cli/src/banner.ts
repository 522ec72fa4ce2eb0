import type { Settings } from '@sheaf/contract';

export function announce(url: string, { apiKeys }: Settings): void {
  const key = apiKeys.length ? " -H 'authorization: Bearer <your key>'" : '';
  console.log(`Sheaf is listening on ${url}, with its reference at ${url}/docs. Try:

  curl ${url}/v2/scrape${key} -H 'content-type: application/json' -d '{"url": "https://example.com"}'
`);
}
