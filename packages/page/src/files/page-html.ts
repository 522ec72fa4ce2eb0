import { escapeAttribute, escapeText } from 'entities/escape';
import { copyReadable } from '../content/copy.ts';
import type { Element } from '../dom/nodes.ts';
import { parseHtml } from '../dom/parse.ts';
import { findElement } from '../dom/walk.ts';
import { toMarkdown } from '../markdown/index.ts';
import type { Reading } from '../read/types.ts';

/** What a file says of itself. */
export interface Properties {
  title?: string | undefined;
  author?: string | undefined;
  date?: string | undefined;
  language?: string | undefined;
  description?: string | undefined;
  keywords?: string | undefined;
}

export const tag = (name: string, text: string): string => `<${name}>${escapeText(text)}</${name}>`;

export const anchor = (address: string | undefined, text: string): string =>
  address ? `<a href="${escapeAttribute(address)}">${escapeText(text)}</a>` : escapeText(text);

export const image = (address: string): string => `<img src="${escapeAttribute(address)}" alt="">`;

/** The first row is the header. Cells are HTML already. */
export function tableHtml(rows: string[][]): string {
  const rowHtml = (cells: string[], index: number) => {
    const name = index === 0 ? 'th' : 'td';
    return `<tr>${cells.map((cell) => `<${name}>${cell}</${name}>`).join('')}</tr>`;
  };
  return `<table>${rows.map(rowHtml).join('')}</table>`;
}

/** A whole HTML page, whose head holds the properties where the metadata reader looks for them. */
export function pageHtml(body: string, { title, language, ...named }: Properties = {}): string {
  const metas = Object.entries(named).map(([name, value]) =>
    value ? `<meta name="${name}" content="${escapeAttribute(value)}">` : '',
  );
  const lang = language ? ` lang="${escapeAttribute(language)}"` : '';
  return `<!DOCTYPE html><html${lang}><head>${title ? tag('title', title) : ''}${metas.join('')}</head><body>${body}</body></html>`;
}

export function wholeMarkdown(document: Element, baseUrl: string): string {
  const body = findElement(document, ({ name }) => name === 'body');
  const root = body && copyReadable(body, { removeBase64Images: true, blockAds: false });
  return root ? toMarkdown({ root, baseUrl, warnings: [] }) : '';
}

/** The reading of a file that has been turned into HTML. */
export function readConverted(html: string, url: string, mediaType: string): Reading {
  const warnings: string[] = [];
  const root = parseHtml(html, warnings);
  return { root, source: html, markdown: wholeMarkdown(root, url), warnings, mediaType };
}
