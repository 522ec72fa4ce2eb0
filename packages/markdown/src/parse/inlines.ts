import type { InlineNode } from '@sheaf/contract';
import type { Token } from 'markdown-it';
import { type InlineOf, type MarkdownDocument, warn } from '../document.ts';
import type { ParseContext, PendingInlines } from './context.ts';
import { parser } from './parser.ts';

/** Emphasis can nest without end, and whoever reads the tree recurses. Real text nests three or four deep. */
const MAX_DEPTH = 32;

const attribute = (token: Token, name: string) => String(token.attrGet(name) ?? '');

function altText(tokens: Token[] | null): string {
  const parts = tokens?.map(({ type, children, content }) => {
    if (type === 'image') return altText(children);
    return type === 'softbreak' || type === 'hardbreak' ? '\n' : content;
  });
  return parts?.join('') ?? '';
}

function imageNode(token: Token): InlineOf<'image'> {
  const alt = altText(token.children);
  const title = attribute(token, 'title');
  return { type: 'image', src: attribute(token, 'src'), ...(alt && { alt }), ...(title && { title }) };
}

function linkNode(token: Token): InlineOf<'link'> {
  const node: InlineOf<'link'> = { type: 'link', href: attribute(token, 'href'), content: [] };
  const title = attribute(token, 'title');
  if (title) node.title = title;
  return node;
}

/** Gives the lines of tokens, which must be asked for in order. */
function lineFinder({ source, line }: PendingInlines): (token: Token) => number {
  let lineEnd = source.indexOf('\n');
  let current = line;
  return ({ map }) => {
    for (; lineEnd >= 0 && lineEnd < (map?.[0] ?? 0); lineEnd = source.indexOf('\n', lineEnd + 1)) current++;
    return current;
  };
}

function buildInlines(tokens: Token[], lineOf: (token: Token) => number, document: MarkdownDocument): InlineNode[] {
  // The nodes of all open parents, in one list. `splice` then gives each an array with no spare room.
  const nodes: InlineNode[] = [];
  const parents: ({ node: { content: InlineNode[] }; from: number } | undefined)[] = [];
  let text = '';
  const endText = () => {
    if (text) nodes.push({ type: 'text', text });
    text = '';
  };
  const add = (node: InlineNode) => {
    endText();
    nodes.push(node);
    if ('content' in node) parents.push({ node, from: nodes.length });
  };

  for (const token of tokens) {
    const { type } = token;
    if (type === 'text' || type === 'text_special') text += token.content;
    else if (type === 'softbreak') text += '\n';
    else if (token.nesting < 0) {
      const parent = parents.pop();
      if (!parent) continue;
      endText();
      parent.node.content = nodes.splice(parent.from);
    } else if (type === 'link_open') {
      const node = linkNode(token);
      document.links.push({ node, line: lineOf(token), isReference: Boolean(token.meta?.label) });
      add(node);
    } else if (type === 'image') {
      const node = imageNode(token);
      document.images.push({ node, line: lineOf(token) });
      add(node);
    } else if (type === 'code_inline') add({ type: 'inline_code', text: token.content });
    else if (type === 'html_inline') add({ type, text: token.content });
    else if (type === 'hardbreak') add({ type });
    else if (type === 'undefined_reference') {
      const message = `The reference [${token.info}] is not defined. Add a line "[${token.info}]: URL".`;
      document.problems.push({ line: lineOf(token), message });
    } else if (parents.length >= MAX_DEPTH) {
      warn(document, `Emphasis nests more than ${MAX_DEPTH} deep. The deepest is given as plain text.`);
      parents.push(undefined);
    } else add({ type: type === 'em_open' ? 'emphasis' : type === 's_open' ? 'strikethrough' : 'strong', content: [] });
  }
  endText();
  return nodes.slice();
}

/** Reads one block at a time, so that markdown-it's tokens never pile up. */
export function readInlines(context: ParseContext): void {
  for (const pending of context.pending) {
    const tokens: Token[] = [];
    parser.inline.parse(pending.source, parser, context, tokens);
    const content = buildInlines(tokens, lineFinder(pending), context.document);
    if (Array.isArray(pending.owner)) pending.owner.push(content);
    else pending.owner.content = content;
  }
}
