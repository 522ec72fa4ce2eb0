import { AnyObject, type JobSummary, MapAnswer, MapBody, ScrapeBody } from '@sheaf/contract';
import Type from 'typebox';
import { askLater, documentOf, scrapeAsJob } from '../jobs.ts';
import { REQUEST_TIMEOUT_MS } from '../limits.ts';
import { documentText, jsonLines, withScreenshot } from '../output/render.ts';
import { type Call, defineTool, Input, maxCharacters, type Output, READS_WEB, waitSeconds } from '../tool.ts';

/** What fits the default output. */
const DEFAULT_LINKS = 200;

const { onlyMainContent, includeTags, excludeTags, render, waitFor, maxAge, headers, timeout, redactPII } =
  ScrapeBody.properties;

export const url = Type.String({ description: 'A web page, or a file such as a PDF or DOCX.' });
export const loadingOptions = { render, waitFor, maxAge, headers, timeout };
export const readingOptions = {
  formats: Type.Optional(
    Type.Array(
      Type.Unsafe<string>({
        type: 'string',
        enum: ['markdown', 'links', 'images', 'tables', 'toc', 'structuredData', 'html', 'rawHtml', 'screenshot'],
      }),
      { default: ['markdown'] },
    ),
  ),
  onlyMainContent,
  includeTags,
  excludeTags,
  redactPII,
};

export const jsonOptions = {
  schema: Type.Optional(AnyObject({ description: 'JSON Schema of the result. Describe each field.' })),
  extractor: Type.Optional(Type.String({ description: "A saved extractor's name, in place of schema." })),
  selectors: Type.Optional(AnyObject({ description: 'For any field, a CSS selector.' })),
  prompt: Type.Optional(Type.String({ description: 'What to extract. Only if the server has a model.' })),
};

export async function pageOutput(call: Call, job: JobSummary): Promise<Output> {
  const document = await documentOf(call, job);
  if (!document) return { text: jsonLines({ jobId: job.id, status: 'running', next: askLater(job.id) }, []) };
  return withScreenshot(call.api, documentText(document, { jobId: job.id }), document.screenshot);
}

export const scrape = defineTool(
  {
    name: 'scrape',
    description: 'Read one URL as clean Markdown. Runs a browser when the page needs one. For fields, use extract.',
    annotations: READS_WEB,
    input: Input({ url, ...readingOptions, ...loadingOptions, waitSeconds, maxCharacters }),
  },
  async ({ waitSeconds, maxCharacters: _, ...body }, call) =>
    pageOutput(call, await scrapeAsJob(call, body, waitSeconds)),
);

const { search, includeSubdomains, sitemap, limit } = MapBody.properties;

export const map = defineTool(
  {
    name: 'map',
    description: "List a site's URLs from its sitemaps and links. Use it to find the pages worth reading.",
    annotations: READS_WEB,
    input: Input({
      url: MapBody.properties.url,
      search,
      limit: Type.Optional(Type.Unsafe<number>({ ...limit, default: DEFAULT_LINKS })),
      includeSubdomains,
      sitemap,
      maxCharacters,
    }),
  },
  async ({ maxCharacters: _, limit = DEFAULT_LINKS, ...body }, { api }) => {
    const { links, warning } = await api.post('/v2/map', { ...body, limit, timeout: REQUEST_TIMEOUT_MS }, MapAnswer);
    const next = links.length === limit ? 'There may be more: raise limit.' : undefined;
    return { text: jsonLines({ links: links.length, warning, next }, links) };
  },
);
