import type { CrawlScope, EnrichStep, JsonOptions, MapLink, MarkdownFormat } from '@sheaf/contract';
import type { ClusterOptions, Drafting } from '@sheaf/enrich';
import type { Combining, QuoteReview, Review, Study } from '@sheaf/extract';
import type { Comparing } from '../changes/compare.ts';
import type { Scan, Showing } from '../job-search/scan.ts';
import { matchPattern } from '../sessions/match-pattern.ts';
import type * as Learning from './learning.ts';
import type { LinksRequest, SitemapRequest } from './links.ts';
import { readPage, readUnlessScripted } from './read-page.ts';
import { redactActions } from './redact-actions.ts';
import { renderGain } from './render-gain.ts';

// Loaded on first need: most scrapes use neither, and each thread pays for its own copy.
const enrichment = () => import('@sheaf/enrich/thread');
const extraction = () => import('@sheaf/extract');
const learning = () => import('./learning.ts');
const links = () => import('./links.ts');
const structure = () => import('./structure.ts');

/** All the work that runs in threads. Arguments and results are plain data; a DOM never crosses. */
export const TASKS = {
  readPage,
  readUnlessScripted,
  matchPattern,
  renderGain,
  redactActions,
  checkExtraction: async (options: JsonOptions) => (await extraction()).checkExtraction(options),
  checkSteps: async (steps: EnrichStep[]) => (await enrichment()).checkSteps(steps),
  draftRow: async (drafting: Drafting) => (await enrichment()).draftRow(drafting),
  answerForm: async (schema: Record<string, unknown>) => (await enrichment()).answerForm(schema),
  kMeans: async ({ vectors, options }: { vectors: unknown[]; options: ClusterOptions }) =>
    (await import('@sheaf/enrich')).kMeans(vectors, options),
  checkScope: async (scope: CrawlScope) => (await links()).checkScope(scope),
  classifyLinks: async ({ scope, urls, depth }: { scope: CrawlScope; urls: string[]; depth: number }) =>
    (await links()).classifyLinks(scope, urls, depth),
  parseRobots: async (body: Uint8Array) => (await links()).parseRobots(body),
  readSitemap: async (request: SitemapRequest) => (await links()).readSitemap(request),
  readLinks: async (request: LinksRequest) => (await links()).readLinks(request),
  rankLinks: async (input: { links: MapLink[]; search: string; limit: number }) =>
    (await links()).rankLinks(input.links, input.search).slice(0, input.limit),
  checkJq: async (query: string) => (await import('@sheaf/markdown')).checkJq(query),
  readSuppliedMarkdown: async (input: { markdown: string; formats: MarkdownFormat[] }) =>
    (await structure()).readSuppliedMarkdown(input),
  writeAsMarkdown: async (json: Uint8Array) => (await structure()).writeAsMarkdown(json),
  reviewQuotes: async (review: QuoteReview) => (await extraction()).reviewQuotes(review),
  reviewAnswer: async (review: Review) => (await extraction()).reviewAnswer(review),
  redraft: async (input: Learning.Redrafting) => (await learning()).redraft(input),
  findTemplate: async (input: Parameters<typeof Learning.findTemplate>[0]) => (await learning()).findTemplate(input),
  learnFromPages: async (input: Parameters<typeof Learning.learnFromPages>[0]) =>
    (await learning()).learnFromPages(input),
  studyPage: async (input: Parameters<typeof Learning.studyPage>[0]) => (await learning()).studyPage(input),
  groundedValues: async ({ schema, answer }: Pick<Study, 'schema' | 'answer'>) =>
    (await extraction()).groundedValues(schema, answer),
  combineShares: async (combining: Combining) => (await extraction()).combineShares(combining),
  scanResults: async (scan: Scan) => (await import('../job-search/scan.ts')).scanResults(scan),
  showPassages: async (showing: Showing) => (await import('../job-search/scan.ts')).showPassages(showing),
  compareMarkdown: async (comparing: Comparing) => (await import('../changes/compare.ts')).compareMarkdown(comparing),
  readSuggestion: async (reply: string) => (await import('../crawl-prompt/read-suggestion.ts')).readSuggestion(reply),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
