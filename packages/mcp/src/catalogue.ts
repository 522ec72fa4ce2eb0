import { ErrorCode, type ListToolsResult, McpError } from '@modelcontextprotocol/sdk/types.js';
import { nearestName, SheafError } from '@sheaf/contract';
import type { Api } from './api.ts';
import { quote } from './check.ts';
import { EXTRACTOR_PREFIX, extractorTools } from './saved/extractors.ts';
import { QUERY_PREFIX, queryTools } from './saved/queries.ts';
import type { Tool } from './tool.ts';
import { browserTools } from './tools/browser.ts';
import { datasetTools } from './tools/dataset.ts';
import { extract } from './tools/extract.ts';
import { crawl, jobCancel, jobStatus } from './tools/jobs.ts';
import { map, scrape } from './tools/pages.ts';
import { readMore } from './tools/read-more.ts';

/** Many clients read only the first page, so it holds hundreds of tools. Stdio clients take 10 MB a message. */
const PAGE_CHARACTERS = 1_000_000;

const FIXED = [scrape, extract, map, crawl, jobStatus, jobCancel, readMore, ...datasetTools, ...browserTools];

export async function listTools(api: Api, cursor = '0', pageCharacters = PAGE_CHARACTERS): Promise<ListToolsResult> {
  if (!/^\d+$/.test(cursor)) throw new McpError(ErrorCode.InvalidParams, 'This cursor is not one that was given.');
  const all = [FIXED, ...(await Promise.all([extractorTools(api), queryTools(api)]))].flat();
  const tools: ListToolsResult['tools'] = [];
  let characters = 0;
  for (const { listing } of all.slice(Number(cursor))) {
    characters += JSON.stringify(listing).length;
    if (characters > pageCharacters && tools.length)
      return { tools, nextCursor: String(Number(cursor) + tools.length) };
    tools.push(listing);
  }
  return { tools };
}

export async function findTool(api: Api, name: string): Promise<Tool> {
  const tools = name.startsWith(EXTRACTOR_PREFIX)
    ? await extractorTools(api)
    : name.startsWith(QUERY_PREFIX)
      ? await queryTools(api)
      : FIXED;
  const tool = tools.find(({ listing }) => listing.name === name);
  if (tool) return tool;
  const names = [...FIXED, ...tools].map(({ listing }) => listing.name);
  throw new SheafError(
    'BAD_REQUEST',
    `There is no tool ${quote(name)}. The nearest is ${quote(nearestName(name, names))}.`,
  );
}
