import type { Format } from './format.ts';

export const codeBlocks: Format<'codeBlocks'> = (document, { language }) => {
  const wanted = language?.toLowerCase();
  return document.codeBlocks
    .filter(({ node }) => wanted === undefined || (node.language ?? '').toLowerCase() === wanted)
    .map(({ node, line }) => ({
      language: node.language ?? null,
      info: node.info ?? node.language ?? null,
      code: node.text,
      line,
    }));
};
