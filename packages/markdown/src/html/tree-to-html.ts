import type { Alignment, BlockNode, InlineNode, ListItem } from '@sheaf/contract';
import type { BlockOf } from '../document.ts';
import { parser } from '../parse/parser.ts';

const { escapeHtml, lib } = parser.utils;
const TAGS = { strong: 'strong', emphasis: 'em', strikethrough: 'del' };

type HeadingIds = ReadonlyMap<BlockNode, string>;

const attribute = (name: string, value: string | null | undefined) => (value ? ` ${name}="${escapeHtml(value)}"` : '');
const address = (url: string) => escapeHtml(lib.mdurl.encode(url));

function inlineHtml(node: InlineNode): string {
  switch (node.type) {
    case 'text':
      return escapeHtml(node.text);
    case 'inline_code':
      return `<code>${escapeHtml(node.text)}</code>`;
    case 'html_inline':
      return node.text;
    case 'hardbreak':
      return '<br />\n';
    case 'link':
      return `<a href="${address(node.href)}"${attribute('title', node.title)}>${inlinesHtml(node.content)}</a>`;
    case 'image':
      return `<img src="${address(node.src)}" alt="${escapeHtml(node.alt ?? '')}"${attribute('title', node.title)} />`;
    default:
      return `<${TAGS[node.type]}>${inlinesHtml(node.content)}</${TAGS[node.type]}>`;
  }
}

const inlinesHtml = (nodes: InlineNode[]): string => nodes.map(inlineHtml).join('');

function rowHtml(cells: InlineNode[][], tag: string, alignments: Alignment[]): string {
  const html = cells.map(
    (cell, column) => `<${tag}${attribute('align', alignments[column])}>${inlinesHtml(cell)}</${tag}>\n`,
  );
  return `<tr>\n${html.join('')}</tr>\n`;
}

function tableHtml({ header, rows, alignments }: BlockOf<'table'>): string {
  const body = rows.map((row) => rowHtml(row, 'td', alignments)).join('');
  return `<table>\n<thead>\n${rowHtml(header, 'th', alignments)}</thead>\n${body && `<tbody>\n${body}</tbody>\n`}</table>\n`;
}

const withoutOwnership = (nodes: BlockNode[]): BlockNode[] =>
  nodes.flatMap((node) => (node.type === 'heading' ? [node, ...withoutOwnership(node.children)] : [node]));

function itemHtml({ children, checked }: ListItem, tight: boolean, ids: HeadingIds): string {
  const box = checked === undefined ? '' : `<input type="checkbox" disabled${checked ? ' checked' : ''} /> `;
  const blocks = withoutOwnership(children);
  const parts = blocks.map((node, index) => {
    const lead = index ? '' : box;
    if (node.type !== 'paragraph') return `${lead}${index ? '' : '\n'}${blockHtml(node, ids)}`;
    const text = lead + inlinesHtml(node.content);
    return tight ? text + (index < blocks.length - 1 ? '\n' : '') : `${index ? '' : '\n'}<p>${text}</p>\n`;
  });
  return `<li>${parts.join('') || box}</li>\n`;
}

function blockHtml(node: BlockNode, ids: HeadingIds): string {
  switch (node.type) {
    case 'heading':
      return `<h${node.level}${attribute('id', ids.get(node))}>${inlinesHtml(node.content)}</h${node.level}>\n`;
    case 'paragraph':
      return `<p>${inlinesHtml(node.content)}</p>\n`;
    case 'blockquote':
      return `<blockquote>\n${treeToHtml(node.children, ids)}</blockquote>\n`;
    case 'list': {
      const tag = node.ordered ? 'ol' : 'ul';
      const start = (node.start ?? 1) === 1 ? '' : ` start="${node.start}"`;
      return `<${tag}${start}>\n${node.items.map((item) => itemHtml(item, node.tight, ids)).join('')}</${tag}>\n`;
    }
    case 'code_block': {
      const language = attribute('class', node.language && `language-${node.language}`);
      return `<pre><code${language}>${node.text && `${escapeHtml(node.text)}\n`}</code></pre>\n`;
    }
    case 'table':
      return tableHtml(node);
    case 'thematic_break':
      return '<hr />\n';
    case 'html_block':
      return `${node.text}\n`;
  }
}

/** HTML as the CommonMark specification writes it. Raw HTML passes through, so this is not safe to show. */
export const treeToHtml = (nodes: BlockNode[], ids: HeadingIds = new Map()): string =>
  withoutOwnership(nodes)
    .map((node) => blockHtml(node, ids))
    .join('');
