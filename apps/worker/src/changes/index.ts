import {
  addUsage,
  type ChangeTracking,
  type Document,
  type FormatOf,
  findFormat,
  type LoadedPage,
  MB,
  NO_USAGE,
  SheafError,
  trackedExtraction,
} from '@sheaf/contract';
import type { PageHistory, Snapshot } from '@sheaf/store';
import type { Subject } from '../pipeline/read.ts';
import type { Attempt, Services } from '../services.ts';
import type { Comparison } from './compare.ts';
import { digestOf } from './digest.ts';
import { changedFields, currentFields, type Tracking } from './fields.ts';
import { baselineOf, historyAfter } from './history.ts';

const isGone = ({ statusCode }: LoadedPage) => statusCode === 404 || statusCode === 410;

async function compare(
  tracking: Tracking,
  previous: Snapshot,
  current: Snapshot,
  wantsDiff: boolean,
): Promise<Comparison> {
  const { services, attempt, warnings } = tracking;
  if (previous.markdown === current.markdown) return { isSame: true };
  attempt.stage = 'comparing the page with its last version';
  const comparing = { previous: previous.markdown, current: current.markdown, wantsDiff };
  const comparison = await services.threads.run('compareMarkdown', comparing, attempt.signal);
  if (comparison.isCoarse) warnings.push('changeTracking: so much has changed that the diff is one block.');
  if (!comparison.isSame && previous.shapedBy !== current.shapedBy)
    warnings.push('changeTracking: the last scrape had other options, which may be the cause of the change.');
  return comparison;
}

/** Why this copy of the page must not be the one that the next scrape compares with. */
function whyNotKept({ page }: Tracking, history: PageHistory | undefined): string | undefined {
  if (page.statusCode >= 400 && !isGone(page)) return `the site answered ${page.statusCode}`;
  return history && history.latest.at > page.fetchedAt ? 'it is older than the last one that was compared' : undefined;
}

async function track(
  tracking: Tracking,
  format: FormatOf<'changeTracking'>,
  markdown: string,
): Promise<ChangeTracking> {
  const { services, subject, attempt, page, warnings } = tracking;
  const { store, settings } = services;
  const { redactPII, onlyMainContent, includeTags, excludeTags, mobile, location, removeBase64Images } =
    subject.options;
  // Masked pages have a history of their own, or a diff would show what the mask hides.
  const key = digestOf(subject.url, format.tag || null, redactPII);
  const history = await store.changes.get(attempt.tenant, key);
  const previous = baselineOf(history, subject.id);
  const shapedBy = digestOf(onlyMainContent, includeTags, excludeTags, mobile, location, removeBase64Images);
  const current: Snapshot = { at: page.fetchedAt, markdown, shapedBy };

  const wantsDiff = Boolean(format.modes?.includes('git-diff')) && !isGone(page);
  const { isSame, diff }: Comparison = previous
    ? await compare(tracking, previous, current, wantsDiff)
    : { isSame: false };
  const changeStatus = isGone(page) ? 'removed' : !previous ? 'new' : isSame ? 'same' : 'changed';
  const extraction = trackedExtraction(format);
  const unchanged = isSame ? previous : undefined;
  // An error page has none of the fields, whatever its heading may look like.
  const reads = page.statusCode < 400 ? extraction : undefined;
  current.fields = reads ? await currentFields(tracking, reads, unchanged) : unchanged?.fields;
  const json =
    reads && previous && !isSame ? await changedFields(tracking, reads, previous, current.fields) : undefined;

  // Last of all, so that a scrape which fails leaves the change for the next one to report.
  attempt.signal.throwIfAborted();
  const next = historyAfter(history, subject.id, current, isSame);
  const refusal =
    whyNotKept(tracking, history) ??
    ((await store.changes.put(attempt.tenant, key, next, settings.changesMb * MB))
      ? undefined
      : 'it is larger than SHEAF_CHANGES_MB');
  if (refusal) warnings.push(`changeTracking: this version was not kept, since ${refusal}.`);
  return { previousScrapeAt: previous?.at ?? null, changeStatus, visibility: 'visible', diff, json };
}

/** Adds `changeTracking` to a document whose caller asked for it. Gives the warnings that go with it. */
export async function trackChanges(
  { services, subject, attempt }: { services: Services; subject: Subject; attempt: Attempt },
  page: LoadedPage,
  document: Document,
): Promise<string[]> {
  const format = findFormat(subject.options, 'changeTracking');
  if (!format) return [];
  if (!subject.url) throw new SheafError('BAD_REQUEST', 'changeTracking keeps its history by address. Give a url.');
  const tracking: Tracking = { services, subject, attempt, page, warnings: [] };
  document.changeTracking = await track(tracking, format, document.markdown ?? '');
  if (tracking.usage) document.metadata.usage = addUsage(document.metadata.usage ?? NO_USAGE, tracking.usage);
  return tracking.warnings;
}
