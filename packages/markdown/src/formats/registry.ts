import type { StructureFormat, StructureResults } from '@sheaf/contract';
import { chunks } from '../chunks/chunks.ts';
import type { MarkdownDocument } from '../document.ts';
import { runJq } from '../jq/index.ts';
import { blocksText } from '../text/plain-text.ts';
import { codeBlocks } from './code-blocks.ts';
import type { Format, FormatName, OptionsOf } from './format.ts';
import { imageDetails, linkDetails } from './links.ts';
import { sections } from './sections.ts';
import { stats } from './stats.ts';
import { tables } from './tables.ts';
import { toc } from './toc.ts';
import { validation } from './validation.ts';

const FORMATS: { [Name in FormatName]: Format<Name> } = {
  text: ({ tree }) => blocksText(tree.children),
  tree: ({ tree }) => tree,
  jq: ({ tree }, { query }) => runJq(query, tree),
  toc,
  sections,
  chunks,
  codeBlocks,
  linkDetails,
  imageDetails,
  tables,
  stats,
  validation,
};

const make = <Name extends FormatName>(document: MarkdownDocument, name: Name, options: OptionsOf[Name]) =>
  FORMATS[name](document, options);

/** Computes each format. Read `document.warnings` afterwards, since a format may add to them. */
export async function makeStructure(document: MarkdownDocument, formats: StructureFormat[]): Promise<StructureResults> {
  const results: StructureResults = {};
  for (const format of formats) Object.assign(results, { [format.type]: await make(document, format.type, format) });
  return results;
}
