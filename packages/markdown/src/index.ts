export { makeStructure } from './formats/registry.ts';
export { jsonToMarkdown } from './from-json/index.ts';
export { renderHtml } from './html/render-html.ts';
export { checkJq } from './jq/index.ts';
export { parseMarkdown } from './parse/parse-markdown.ts';
