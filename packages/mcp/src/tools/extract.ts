import { Extraction, isRecord, SheafError } from '@sheaf/contract';
import Type, { type Static } from 'typebox';
import { checked } from '../check.ts';
import { askLater, documentOf, scrapeAsJob } from '../jobs.ts';
import { CUT_SCHEMA } from '../output/bound.ts';
import { typedOutput } from '../output/render.ts';
import { type Call, defineTool, Input, maxCharacters, type Output, READS_WEB, waitSeconds } from '../tool.ts';
import { jsonOptions, loadingOptions, url } from './pages.ts';

export const ExtractInput = Input({
  url,
  evidence: Type.Optional(Type.Boolean({ description: 'Add the quote that each value came from.' })),
  ...loadingOptions,
  waitSeconds,
  maxCharacters,
});

/** Only `jobId` and `status` are sure to be there: a result may be unfinished, or cut. */
export const extractionSchema = (data: object) => ({
  type: 'object' as const,
  properties: {
    jobId: { type: 'string' },
    status: { type: 'string', enum: ['completed', 'running'] },
    next: { type: 'string' },
    statusCode: { type: 'integer', description: "The site's HTTP status." },
    data,
    warnings: { type: 'array', items: { type: 'string' } },
    evidence: { type: 'object', description: 'By JSON pointer.' },
    cut: CUT_SCHEMA,
  },
  required: ['jobId', 'status'],
});

/** It has no structured content, which a client would hold to the schema that the page did not fill. */
function failure({ error, errors, partial }: Extraction, facts: object): Output {
  const cure = 'Read the page with scrape to see what it has, then require fewer fields or give selectors.';
  const details = JSON.stringify({ ...facts, errors, partial });
  return { isError: true, text: `${error?.code}: ${error?.message} ${cure}\n${details}` };
}

export async function extractPage(input: Static<typeof ExtractInput>, format: object, call: Call): Promise<Output> {
  const { evidence: wantsEvidence, waitSeconds, maxCharacters: _, ...body } = input;
  const job = await scrapeAsJob(call, { ...body, formats: [{ type: 'json', ...format }] }, waitSeconds);
  const document = await documentOf(call, job);
  if (!document) return typedOutput({ jobId: job.id, status: 'running', next: askLater(job.id) });
  const extraction = checked(Extraction, document.extraction, (fault) => new SheafError('UNKNOWN_ERROR', fault));
  const facts = { jobId: job.id, statusCode: isRecord(document.metadata) ? document.metadata.statusCode : undefined };
  if (!extraction.ok) return failure(extraction, facts);
  const warnings = extraction.warnings.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (typeof document.warning === 'string') warnings.push(document.warning);
  return typedOutput(
    { ...facts, status: 'completed' },
    { data: document.json, warnings, ...(wantsEvidence && { evidence: extraction.evidence }) },
  );
}

export const extract = defineTool(
  {
    name: 'extract',
    description: 'Get JSON that fits a schema from one URL. A value that the page does not give is left out.',
    annotations: READS_WEB,
    input: Input({ url, ...jsonOptions, ...Type.Omit(ExtractInput, ['url']).properties }),
    outputSchema: extractionSchema({ description: 'Valid against the schema.' }),
  },
  ({ schema, extractor, selectors, prompt, ...input }, call) =>
    extractPage(input, { schema, extractor, selectors, prompt }, call),
);
