import { isDeepStrictEqual } from 'node:util';
import {
  addUsage,
  type ChangeTracking,
  checkModelUse,
  type FormatOf,
  isRecord,
  type LoadedPage,
  type ModelUsage,
  modelSetUpOf,
  NO_USAGE,
} from '@sheaf/contract';
import type { Snapshot } from '@sheaf/store';
import { finishModelFormats } from '../pipeline/extract.ts';
import { readPage, type Subject } from '../pipeline/read.ts';
import type { Attempt, Services } from '../services.ts';
import { digestOf } from './digest.ts';

export interface Tracking {
  services: Services;
  subject: Subject;
  attempt: Attempt;
  page: LoadedPage;
  warnings: string[];
  usage?: ModelUsage;
}

type Fields = Snapshot['fields'];

/** Undefined if a model failed. A page that lacks a value is no failure: that may be the very change. */
async function extract(tracking: Tracking, page: LoadedPage, format: FormatOf<'json'>, shaping = {}): Promise<Fields> {
  const { services, attempt } = tracking;
  checkModelUse([modelSetUpOf(services.settings)], [format]);
  const { id, url, sourceUrl, options } = tracking.subject;
  const subject: Subject = {
    id,
    url,
    sourceUrl,
    options: { ...options, ...shaping, formats: [format], jsonKey: 'json' },
  };
  const contents = await readPage(services, page, subject, attempt);
  const { results, usage } = await finishModelFormats({ services, subject, attempt }, contents);
  if (usage) tracking.usage = addUsage(tracking.usage ?? NO_USAGE, usage);
  const { error, partial } = results.extraction ?? {};
  if (error) tracking.warnings.push(`changeTracking: ${error.message}`);
  if (error && error.code !== 'NOT_ENOUGH_INFORMATION' && error.code !== 'SCHEMA_MISMATCH') return undefined;
  return { asked: digestOf(format), value: results.json ?? partial ?? null };
}

const answers = (fields: Fields, format: FormatOf<'json'>) => fields?.asked === digestOf(format);

/** The fields of the page in hand. Those of `unchanged` are kept, so that a page that is the same costs nothing. */
export async function currentFields(
  tracking: Tracking,
  format: FormatOf<'json'>,
  unchanged?: Snapshot,
): Promise<Fields> {
  return answers(unchanged?.fields, format) ? unchanged?.fields : extract(tracking, tracking.page, format);
}

/** If the last scrape was not asked for these fields, its Markdown is all that is left to read them from. */
async function previousFields(tracking: Tracking, format: FormatOf<'json'>, previous: Snapshot): Promise<Fields> {
  if (answers(previous.fields, format)) return previous.fields;
  tracking.warnings.push(
    'changeTracking: the last scrape did not extract these fields, so their previous values come from its Markdown and may be missing.',
  );
  const body = Buffer.from(previous.markdown);
  const page: LoadedPage = {
    ...tracking.page,
    body,
    contentType: 'text/markdown',
    fileName: undefined,
    renderedWith: 'http',
  };
  return extract(tracking, page, format, { encoding: 'utf-8', includeTags: [], excludeTags: [] });
}

/** A result that is no object, such as a list, counts as one field. */
const fieldsOf = (value: unknown) => new Map(Object.entries(isRecord(value) ? value : value === null ? {} : { value }));

export async function changedFields(
  tracking: Tracking,
  format: FormatOf<'json'>,
  previous: Snapshot,
  current: Fields,
): Promise<ChangeTracking['json']> {
  const earlier = current && (await previousFields(tracking, format, previous));
  if (!earlier || !current) return undefined;
  const [before, after] = [fieldsOf(earlier.value), fieldsOf(current.value)];
  const pairs = [...new Set([...before.keys(), ...after.keys()])].map(
    (name) => [name, { previous: before.get(name) ?? null, current: after.get(name) ?? null }] as const,
  );
  return Object.fromEntries(pairs.filter(([, pair]) => !isDeepStrictEqual(pair.previous, pair.current)));
}
