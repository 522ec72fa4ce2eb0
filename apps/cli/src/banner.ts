import type { RunningApi } from '@sheaf/api';

export function announce({ url, needsKey }: RunningApi): void {
  const key = needsKey ? " -H 'authorization: Bearer <your key>'" : '';
  console.log(`Sheaf is listening on ${url}, with a console at / and its reference at /docs. Try:

  curl ${url}/v2/scrape${key} -H 'content-type: application/json' -d '{"url": "https://example.com"}'
`);
}
