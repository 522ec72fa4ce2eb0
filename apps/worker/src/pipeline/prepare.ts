import {
  checkEnrichModels,
  checkModelUse,
  type Extraction,
  findFormat,
  isLeftToUrl,
  modelSetUpOf,
  NO_USAGE,
  needsAnyModel,
  planEnrichFormat,
  withExtractor,
  withTrackedExtraction,
} from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import { checkFormats } from './check-formats.ts';
import type { PageResult } from './document.ts';
import type { Subject } from './read.ts';

const NO_MATCH =
  'No saved extractor has a URL pattern that fits this address. Add one, or give a schema to fall back on.';

async function resolveExtractor({ store }: Services, subject: Subject, tenant: string): Promise<Subject> {
  const json = findFormat(subject.options, 'json');
  if (json?.extractor === undefined) return subject;
  const extractor = await (json.extractor === 'auto'
    ? store.extractors.forUrl(tenant, subject.url)
    : store.extractors.get(tenant, json.extractor, json.extractorVersion));
  const resolved = extractor
    ? [withExtractor(json, extractor)]
    : isLeftToUrl(json)
      ? []
      : [{ ...json, extractor: undefined }];
  const formats = subject.options.formats.flatMap((format) => (format === json ? resolved : [format]));
  return { ...subject, options: { ...subject.options, formats } };
}

function reportNoMatch({ document }: PageResult, { sourceUrl, options }: Subject): void {
  const extraction: Extraction = {
    ok: false,
    error: { code: 'NOT_ENOUGH_INFORMATION', message: NO_MATCH },
    errors: [],
    warnings: [],
    evidence: {},
    usage: NO_USAGE,
    sourceUrl,
    fetchedAt: document.metadata.fetchedAt,
    language: document.metadata.language ?? null,
    schemaHash: '',
  };
  Object.assign(document, {
    [options.jsonKey]: null,
    extraction,
    warning: `${document.warning ?? ''} ${NO_MATCH}`.trim(),
  });
}

/** Fills in a saved extractor and checks the options, all before `read` fetches anything. */
export async function withPreparedOptions(
  services: Services,
  asked: Subject,
  attempt: Attempt,
  read: (subject: Subject) => Promise<PageResult>,
): Promise<PageResult> {
  const subject = await resolveExtractor(services, asked, attempt.tenant);
  const formats = withTrackedExtraction(subject.options.formats);
  checkModelUse([modelSetUpOf(services.settings)], formats);
  checkEnrichModels([modelSetUpOf(services.settings)], formats);
  if (needsAnyModel(formats)) await services.store.allowances.requireBudget(attempt.tenant);
  const [json, enrich] = [findFormat(subject.options, 'json'), findFormat(subject.options, 'enrich')];
  // A saved extractor's schema is known only now.
  if (enrich && json?.extractor) planEnrichFormat(enrich, json);
  await checkFormats(services, formats, attempt);
  const result = await read(subject);
  const { extraction } = result.document;
  if (extraction && json?.extractor)
    Object.assign(extraction, { extractor: json.extractor, extractorVersion: json.extractorVersion });
  if (!json && findFormat(asked.options, 'json')) reportNoMatch(result, asked);
  return result;
}
