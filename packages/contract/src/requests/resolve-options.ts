import { SheafError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { DEFAULT_MODEL_TIMEOUT_MS } from '../model.ts';
import type { Format } from '../schemas/formats.ts';
import type { ScrapeOptionsInput } from '../schemas/scrape.ts';
import type { ScrapeOptions } from '../scrape-options.ts';
import { checkBrowserUse, waitingTimeOf } from './actions.ts';
import { checkEncoding } from './encoding.ts';
import { isEnrichFormat, withEnrichedChunks } from './enrich-format.ts';
import { resolveFormats } from './formats.ts';
import { checkHeaders } from './headers.ts';
import { formatsAskedBy, type ModelChoice, mayAskModel } from './model-need.ts';
import { resolvePdfOptions } from './pdf-options.ts';
import { checkSelector } from './selector-syntax.ts';
import { idleOptionWarnings } from './unsupported.ts';

export const DEFAULT_TIMEOUT_MS = 60_000;

const timeOf = ({ modelTimeout = DEFAULT_MODEL_TIMEOUT_MS, fallbackModels = [] }: ModelChoice) =>
  modelTimeout * (1 + fallbackModels.length);

/** The formats ask their models at the same time, and each asks its fallbacks in turn. Enrichment's steps follow. */
function modelTimeOf(formats: Format[]): number {
  const steps = formats.filter(isEnrichFormat).flatMap((format) => format.steps);
  const stepTime = steps
    .flatMap((step): ModelChoice[] => (step.type === 'embed' ? [step] : formatsAskedBy(step).filter(mayAskModel)))
    .reduce((sum, choice) => sum + timeOf(choice), 0);
  return Math.min(Math.max(0, ...formats.filter(mayAskModel).map(timeOf)) + stepTime, LIMITS.timeoutMs);
}

function checkOneAnswer(formats: Format[]): void {
  if (formats.filter(({ type }) => type === 'question' || type === 'query').length < 2) return;
  throw new SheafError('BAD_REQUEST', 'The question and query formats both give `answer`. Keep one.');
}

function resolveTimeout({ timeout, waitFor = 0, actions }: ScrapeOptionsInput, formats: Format[]): number {
  if (timeout === undefined) return DEFAULT_TIMEOUT_MS + waitFor + waitingTimeOf(actions) + modelTimeOf(formats);
  if (waitFor * 2 > timeout) {
    throw new SheafError(
      'BAD_REQUEST',
      `waitFor (${waitFor}) may be at most half of timeout (${timeout}). Raise timeout to ${waitFor * 2} or more.`,
    );
  }
  return timeout;
}

/** Checks what a schema cannot, and fills in the defaults. */
export function resolveScrapeOptions(
  input: ScrapeOptionsInput,
  jsonKey: ScrapeOptions['jsonKey'] = 'json',
): ScrapeOptions {
  for (const name of ['includeTags', 'excludeTags'] as const) {
    for (const [index, selector] of (input[name] ?? []).entries()) checkSelector(selector, `${name}[${index}]`);
  }
  const formats = withEnrichedChunks(resolveFormats<Format>(input.formats?.length ? input.formats : ['markdown']));
  checkOneAnswer(formats);
  const warnings = idleOptionWarnings(input);
  return checkBrowserUse({
    formats,
    jsonKey,
    onlyMainContent: input.onlyMainContent ?? true,
    includeTags: input.includeTags ?? [],
    excludeTags: input.excludeTags ?? [],
    headers: checkHeaders(input.headers ?? {}, warnings),
    waitFor: input.waitFor ?? 0,
    actions: input.actions,
    timeout: resolveTimeout(input, formats),
    render: input.render ?? 'auto',
    encoding: input.encoding === undefined ? undefined : checkEncoding(input.encoding),
    pdf: resolvePdfOptions(input.parsers, warnings),
    redactPII: input.redactPII ?? false,
    mobile: input.mobile ?? false,
    location: input.location,
    blockAds: input.blockAds ?? true,
    removeBase64Images: input.removeBase64Images ?? true,
    skipTlsVerification: input.skipTlsVerification ?? false,
    maxAge: input.maxAge ?? 0,
    storeInCache: input.storeInCache ?? true,
    warnings,
  });
}
