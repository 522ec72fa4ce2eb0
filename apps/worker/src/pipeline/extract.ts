import {
  addUsage,
  canUseModel,
  type Document,
  findFormat,
  isProseFormat,
  type JsonOptions,
  type LoadedPage,
  type ModelUsage,
  modelNotConfigured,
  modelSetUpOf,
  NO_USAGE,
  type ProseFormat,
  type ScrapeOptions,
} from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { writeProse } from '@sheaf/extract/model';
import { enrichPage } from '../enrich-format/index.ts';
import { finishDraft, whyNoLearning } from '../learning/index.ts';
import type { Services } from '../services.ts';
import type { PageContents } from '../threads/read-page.ts';
import type { PageJob } from './complete-draft.ts';
import { panelFor } from './model-panel.ts';

/** What some formats add to a document. `usage` is there if a model was turned to. */
interface Contribution {
  results: Partial<Document>;
  warnings: string[];
  usage?: ModelUsage;
}

const PROSE_KEYS = { summary: 'summary', question: 'answer', query: 'answer', highlights: 'highlights' } as const;

export function hasModel({ settings }: Services, options: ScrapeOptions): boolean {
  const json = findFormat(options, 'json');
  return json !== undefined && canUseModel(modelSetUpOf(settings), json);
}

function idleModelWarnings({ services, subject }: PageJob, { model, fallbackModels, strategy }: JsonOptions): string[] {
  const option = model ? 'model' : fallbackModels?.length && 'fallbackModels';
  if (!option) return [];
  if (strategy === 'page') return [`${option} has no effect with strategy "page".`];
  if (hasModel(services, subject.options)) return [];
  return [`${option} has no effect: no such model is set up (see SHEAF_MODEL, SHEAF_MODELS and OPENAI_BASE_URL).`];
}

async function finishExtraction(
  job: PageJob,
  draft: Draft,
  format: JsonOptions,
  page?: LoadedPage,
): Promise<Contribution> {
  const { services, subject } = job;
  const { result, drift } = await finishDraft(job, draft, format, page);
  const { json, extraction } = result;
  const hindrance = format.learn && whyNoLearning(job, format, hasModel(services, subject.options));
  const drifted = drift.map(({ path }) => path || 'the value').join(', ');
  const warnings = [
    ...idleModelWarnings(job, format),
    hindrance && `learn has no effect ${hindrance}.`,
    drifted && `The page has drifted from what was learned, at ${drifted}. See extraction.warnings.`,
    extraction.error?.message,
  ];
  return {
    results: { [subject.options.jsonKey]: json, extraction },
    warnings: warnings.flatMap((warning) => warning || []),
    usage: draft.needsModel || extraction.usage.modelCalls ? extraction.usage : undefined,
  };
}

async function makeProse(
  { services, subject, attempt }: PageJob,
  markdown: string,
  format: ProseFormat,
): Promise<Contribution> {
  const panel = panelFor(services, format, subject.options.storeInCache, attempt);
  if (!panel) throw modelNotConfigured();
  attempt.stage = 'waiting for the model';
  const { text, warnings, usage } = await writeProse(
    format,
    { markdown, sourceUrl: subject.sourceUrl },
    {
      ...panel,
      reviewQuotes: (review) => services.threads.run('reviewQuotes', review, attempt.signal),
    },
  );
  return { results: { [PROSE_KEYS[format.type]]: text }, warnings, usage };
}

/** Finishes the formats that may ask a model, all at once. The wait is here, so that it holds no thread. */
export async function finishModelFormats(
  job: PageJob,
  { draft, proseSource = '', enrichRows = [] }: PageContents,
  page?: LoadedPage,
): Promise<Contribution> {
  const { formats } = job.subject.options;
  const made = await Promise.all(
    formats.flatMap((format) => {
      if (format.type === 'json' && draft) return finishExtraction(job, draft, format, page);
      return isProseFormat(format) ? makeProse(job, proseSource, format) : [];
    }),
  );
  const format = findFormat(job.subject.options, 'enrich');
  if (format) {
    // It comes after the others, since its steps may read `json`.
    const extracted = made.find(({ results }) => results.extraction)?.results[job.subject.options.jsonKey];
    const { enrich, warnings } = await enrichPage(job, format, enrichRows, extracted);
    made.push({ results: { enrich }, warnings, usage: enrich.usage });
  }
  const usages = made.flatMap(({ usage }) => usage ?? []);
  return {
    results: Object.fromEntries(made.flatMap(({ results }) => Object.entries(results))),
    warnings: made.flatMap(({ warnings }) => warnings),
    usage: usages.length ? usages.reduce(addUsage, NO_USAGE) : undefined,
  };
}
