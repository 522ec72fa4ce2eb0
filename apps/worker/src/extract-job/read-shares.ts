import { type BulkJob, type Document, type ExtractPlan, parsePageUrl } from '@sheaf/contract';
import type { Share } from '@sheaf/extract';
import type { Attempt, Services } from '../services.ts';
import { byRelevance } from './relevance.ts';

// Documents in memory at once.
const BATCH = 50;

export interface Shares {
  /** The most trusted first. */
  shares: Share[];
  /** How many pages could be read. */
  readable: number;
  /** Why pages gave nothing, or less than they might have. */
  troubles: string[];
}

/** Whether a warning says that an option had no effect, or that a model failed, which a caller must hear of. */
const isAboutRequest = (message: string) => /\b(?:prompt|model|selectors were|schema allows)\b/i.test(message);

function troublesOf({ extraction, metadata: { url, statusCode } }: Document): string[] {
  if (statusCode >= 400) return [`${url} answered with status ${statusCode}, and was left out.`];
  const { error, warnings = [], ok, partial } = extraction ?? {};
  const isFault = error && error.code !== 'NOT_ENOUGH_INFORMATION' && error.code !== 'SCHEMA_MISMATCH';
  if (isFault) return [`${url}: ${error.message}`];
  const notes = ok || partial ? warnings.filter(({ path }) => !path).map(({ message }) => message) : [];
  return notes
    .filter((note) => !note.startsWith('The page states none'))
    .map((note) => (isAboutRequest(note) ? note : `${url}: ${note}`));
}

/** What the job's pages gave: those that the caller named, in that order, and then the rest by relevance. */
export async function readShares(
  { store }: Services,
  job: BulkJob,
  plan: ExtractPlan,
  attempt: Attempt,
): Promise<Shares> {
  const pages: { url: string; share: Share }[] = [];
  const troubles = new Set<string>();
  let readable = 0;
  for (let from = 0, isLast = false; !isLast; from += BATCH) {
    attempt.signal.throwIfAborted();
    const batch = await store.bulk.documents(job, from, BATCH);
    isLast = batch.length < BATCH;
    for (const bytes of batch) {
      const document: Document = JSON.parse(bytes.toString());
      const { json, extraction, metadata } = document;
      for (const trouble of troublesOf(document)) troubles.add(trouble);
      if (metadata.statusCode >= 400 || !extraction) continue;
      readable++;
      const { ok, partial, evidence, warnings } = extraction;
      const share = { url: metadata.url, value: ok ? json : partial, evidence, warnings };
      if (share.value !== undefined) pages.push({ url: parsePageUrl(metadata.sourceURL), share });
    }
  }
  const rankOf = ({ url }: { url: string }) => (plan.named.includes(url) ? plan.named.indexOf(url) : plan.named.length);
  const ordered = byRelevance(pages, plan.json).sort((a, b) => rankOf(a) - rankOf(b));
  // Addresses that redirect to one page would count it twice.
  const landed = new Set<string>();
  const shares = ordered.map(({ share }) => share).filter(({ url }) => !landed.has(url) && landed.add(url));
  return { shares, readable, troubles: [...troubles] };
}
