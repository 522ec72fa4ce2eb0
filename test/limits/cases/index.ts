import { BROWSER } from './browser.ts';
import { ENRICH } from './enrich.ts';
import { FILES } from './files.ts';
import { JOBS } from './jobs.ts';
import { SAVED } from './saved.ts';
import { SCRAPE } from './scrape.ts';

/**
 * A case for each limit, by its name. `send(context, size)` is called with the limit times `share` (1), and its answer
 * goes to `works` (a success); then with the limit times `factor` (100), for `past` (a BAD_REQUEST that names the limit).
 * A smaller factor is the most that another limit, or the time, leaves room for.
 *
 * `isSlow`: the limit shows only after that much work, so the refusal need not be quick. `waits`: the same, but idle.
 * `inPart` says what a case leaves out. `notTried` says why there is none, and `coveredBy` names the file and the test.
 */
export const CASES = { ...SCRAPE, ...SAVED, ...JOBS, ...BROWSER, ...FILES, ...ENRICH };
