import { SheafError } from '../errors.ts';
import { isRecord } from '../json.ts';
import type { ScrapeOptionsInput } from '../schemas/scrape.ts';
import { changeTrackingWarnings } from './changes.ts';

/** Firecrawl options without which the result would not be what was asked for, each with what to do instead. */
const REFUSED_OPTIONS: Record<string, string> = {
  agent: 'Use the json format.',
  checkPromptInjection: 'Leave it out.',
  lockdown: 'Use maxAge to prefer the cache.',
  minAge: 'Use maxAge to prefer the cache.',
  profile: 'Send cookies in headers.',
  threatProtection: 'Limit what may be reached with SHEAF_EGRESS.',
  useMock: 'Leave it out.',
  zeroDataRetention: 'Results are kept for 24 hours; storeInCache: false keeps the page out of the cache.',
};

const REFUSED_FORMATS = new Set(['audio', 'branding', 'menu', 'product', 'video']);

const asksNothing = (value: unknown) => !value || (Array.isArray(value) && value.length === 0);

/** Refuses what Sheaf does not offer, before validation would call it a typing mistake. Unset options are removed. */
export function refuseUnsupported(options: unknown): void {
  if (!isRecord(options)) return;
  if (options.actions === null) delete options.actions;
  for (const action of Array.isArray(options.actions) ? options.actions : []) {
    // Firecrawl's MCP server has this name for it.
    if (isRecord(action) && action.type === 'generatePDF') action.type = 'pdf';
  }
  if (isRecord(options.redactPII))
    throw new SheafError('NOT_SUPPORTED', 'redactPII has no options in Sheaf. Set it to true.');
  for (const [name, cure] of Object.entries(REFUSED_OPTIONS)) {
    if (!(name in options)) continue;
    if (!asksNothing(options[name])) throw new SheafError('NOT_SUPPORTED', `Sheaf does not offer ${name}. ${cure}`);
    delete options[name];
  }
  for (const format of Array.isArray(options.formats) ? options.formats : []) {
    // Firecrawl's client may still put this option inside the json format.
    if (isRecord(format) && 'checkPromptInjection' in format) {
      refuseUnsupported({ checkPromptInjection: format.checkPromptInjection });
      delete format.checkPromptInjection;
    }
    const name: unknown = isRecord(format) ? format.type : format;
    if (typeof name === 'string' && REFUSED_FORMATS.has(name)) {
      throw new SheafError('NOT_SUPPORTED', `Sheaf does not offer the ${name} format. Remove it from formats.`);
    }
  }
}

const IDLE_OPTIONS = ['fastMode', 'auditMetadata', 'domainTools', 'toolDetail'] as const;

/** Warnings for the options that are accepted but change nothing. */
export function idleOptionWarnings(input: ScrapeOptionsInput): string[] {
  const warnings = IDLE_OPTIONS.filter((name) => input[name]).map((name) => `${name} has no effect in Sheaf.`);
  if (input.proxy === 'stealth' || input.proxy === 'enhanced') {
    warnings.push(`Sheaf has no ${input.proxy} proxy; the page was fetched in the ordinary way.`);
  }
  if (input.render === 'never' && input.waitFor) warnings.push('waitFor has no effect with render: "never".');
  return [...warnings, ...changeTrackingWarnings(input)];
}

const FETCH_OPTIONS = ['headers', 'waitFor', 'mobile', 'location', 'maxAge', 'skipTlsVerification'] as const;

/** Warnings for the options that mean nothing when the caller brings the content. */
export function fetchOptionWarnings(input: ScrapeOptionsInput): string[] {
  const names = input.formats?.map((format) => (typeof format === 'string' ? format : format.type));
  if (input.actions?.length || names?.includes('screenshot')) {
    throw new SheafError(
      'NOT_SUPPORTED',
      'Supplied content has no actions or screenshots. Scrape its address instead.',
    );
  }
  if (input.render === 'always') {
    throw new SheafError(
      'NOT_SUPPORTED',
      'Supplied content is not rendered. Scrape its address instead, or leave render out.',
    );
  }
  return FETCH_OPTIONS.filter((name) => input[name]).map((name) => `${name} has no effect on supplied content.`);
}
