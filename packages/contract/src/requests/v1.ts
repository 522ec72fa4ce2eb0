import { SheafError } from '../errors.ts';
import { type Format, isProseFormat } from '../schemas/formats.ts';
import type { ScrapeOptionsInputV1 } from '../schemas/scrape.ts';
import type { ScrapeOptions } from '../scrape-options.ts';
import { waitingTimeOf } from './actions.ts';
import { resolveScrapeOptions } from './resolve-options.ts';

const DEFAULT_TIMEOUT_MS = 30_000;
const JSON_TIMEOUT_MS = 60_000;
const PROXY_TIMEOUT_MS = 120_000;

/** v1 names a format in `formats` and gives its options under another key. */
const OPTIONS_KEY = { json: 'jsonOptions', extract: 'extract', changeTracking: 'changeTrackingOptions' } as const;

function jsonFormat(input: ScrapeOptionsInputV1, name: 'json' | 'extract'): Format {
  const given = input[OPTIONS_KEY[name]];
  if (!given) throw new SheafError('BAD_REQUEST', `The ${name} format needs the ${OPTIONS_KEY[name]} object.`);
  const { mode: _onlyMode, ...options } = given;
  return { type: 'json', ...options };
}

const waitsForModel = (entry: string | Format) =>
  typeof entry === 'string' ? isProseFormat({ type: entry }) : isProseFormat(entry) || entry.type === 'enrich';

function timeoutOf(
  { timeout = DEFAULT_TIMEOUT_MS, proxy = 'basic', actions }: ScrapeOptionsInputV1,
  asksModel: boolean,
): number {
  if (timeout !== DEFAULT_TIMEOUT_MS) return timeout;
  const usual = proxy === 'basic' ? timeout : PROXY_TIMEOUT_MS;
  return (asksModel ? JSON_TIMEOUT_MS : usual) + waitingTimeOf(actions);
}

/** Translates v1's options, so that nothing past the door knows of versions. */
export function resolveScrapeOptionsV1(input: ScrapeOptionsInputV1): ScrapeOptions {
  const asked = input.formats ?? [];
  for (const name of ['json', 'extract', 'changeTracking'] as const) {
    if (input[OPTIONS_KEY[name]] && !asked.includes(name)) {
      throw new SheafError(
        'BAD_REQUEST',
        `${OPTIONS_KEY[name]} was given without its format. Add "${name}" to formats.`,
      );
    }
  }
  if (asked.includes('json') && asked.includes('extract')) {
    throw new SheafError('NOT_SUPPORTED', 'json and extract are one format under two names. Ask for one of them.');
  }
  const formats = asked.map((entry) => {
    if (entry === 'screenshot@fullPage') return { type: 'screenshot' as const, fullPage: true };
    if (entry === 'changeTracking') return { type: entry, ...input.changeTrackingOptions };
    return entry === 'json' || entry === 'extract' ? jsonFormat(input, entry) : entry;
  });
  const timeout = timeoutOf(
    input,
    Boolean(input.jsonOptions ?? input.extract) || asked.includes('changeTracking') || asked.some(waitsForModel),
  );
  const parsers = input.parsePDF === false ? [] : input.parsers;
  const location = input.location ?? input.geolocation;
  return resolveScrapeOptions({ ...input, formats, timeout, location, parsers }, input.extract ? 'extract' : 'json');
}
