export type { Element, Node, Text } from './dom/nodes.ts';
export { parseHtml } from './dom/parse.ts';
export { matches, selectAll, selectOne } from './dom/select.ts';
export { innerHtml, outerHtml } from './dom/serialize.ts';
export { visibleText } from './dom/text.ts';
export { walk } from './dom/walk.ts';
