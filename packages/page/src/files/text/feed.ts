import { decodeHTML } from 'entities/decode';
import type { Element } from '../../dom/nodes.ts';
import { parseHtml } from '../../dom/parse.ts';
import { innerHtml } from '../../dom/serialize.ts';
import { findElement } from '../../dom/walk.ts';
import { anchor, image, type Properties, pageHtml, tag } from '../page-html.ts';
import { childOf, childText, parseXml } from '../xml.ts';

/** Atom says which of its texts are HTML. RSS does not, and most are. */
function htmlOf(element: Element | undefined, isAtom: boolean): string {
  if (!element) return '';
  const type = element.getAttribute('type') ?? (isAtom ? 'text' : 'html');
  if (!type.includes('html')) return tag('p', element.textContent);
  const html = element.children.length > 0 ? innerHtml(element) : element.textContent;
  // Parsed alone, so that a tag left open cannot swallow the entries after it.
  const body = findElement(parseHtml(`<body>${html}`), ({ name }) => name === 'body');
  return body ? `<div>${innerHtml(body)}</div>` : '';
}

function titleOf(parent: Element): string | undefined {
  const title = childOf(parent, 'title', 'dc:title');
  const text = title?.textContent.trim();
  return text && decodeHTML(title?.getAttribute('type') === 'html' ? text.replace(/<[^<>]*>/g, '') : text);
}

function linkOf(parent: Element): string | undefined {
  const isAlternate = (child: Element) =>
    child.name === 'link' && (child.getAttribute('rel') ?? 'alternate') === 'alternate';
  const guid = childOf(parent, 'guid');
  const permalink = guid?.getAttribute('ispermalink') === 'false' ? undefined : guid?.textContent.trim();
  return (
    childText(parent, 'link') ??
    parent.children.find(isAlternate)?.getAttribute('href') ??
    (permalink?.startsWith('http') ? permalink : undefined)
  );
}

const authorOf = (parent: Element) =>
  childText(childOf(parent, 'author'), 'name') ??
  childText(parent, 'dc:creator', 'author', 'itunes:author', 'managingeditor');

const dateOf = (parent: Element) => childText(parent, 'pubdate', 'published', 'dc:date', 'updated', 'lastbuilddate');

function attachmentsOf(entry: Element): string[] {
  return entry.children.flatMap((child) => {
    const isAttached =
      /^(?:enclosure|media:content|media:thumbnail)$/.test(child.name) || child.getAttribute('rel') === 'enclosure';
    const address = isAttached && (child.getAttribute('url') ?? child.getAttribute('href'));
    if (!address) return [];
    const kind = child.getAttribute('type') ?? child.getAttribute('medium') ?? child.name;
    return /^image|thumbnail/.test(kind) ? `<p>${image(address)}</p>` : `<p>${anchor(address, address)}</p>`;
  });
}

function entryHtml(entry: Element, isAtom: boolean): string {
  const link = linkOf(entry);
  const title = titleOf(entry) ?? link;
  const byline = [authorOf(entry), dateOf(entry)].filter(Boolean).join(' · ');
  const content =
    childOf(entry, 'content:encoded', 'content', 'description', 'summary', 'itunes:summary') ??
    childOf(childOf(entry, 'media:group'), 'media:description');
  const parts = [title && `<h2>${anchor(link, title)}</h2>`, byline && tag('p', byline), htmlOf(content, isAtom)];
  return `<article>${[...parts, ...attachmentsOf(entry)].join('')}</article>`;
}

/** RSS 1, RSS 2 or Atom as a page with one article for each entry. Undefined if the XML is none of them. */
export function feedHtml(xml: string): string | undefined {
  const root = parseXml(xml);
  const isAtom = root?.name === 'feed';
  const channel = isAtom ? root : childOf(root, 'channel');
  if (!root || !channel) return undefined;
  // In RSS 1 the items stand beside the channel.
  const entries = [...new Set([...channel.children, ...root.children])].filter(
    ({ name }) => name === 'item' || name === 'entry',
  );
  const title = titleOf(channel);
  if (!title && entries.length === 0) return undefined;
  const summary = childOf(channel, 'description', 'subtitle');
  const properties: Properties = {
    title,
    author: authorOf(channel),
    date: dateOf(channel),
    language: childText(channel, 'language', 'dc:language') ?? root.getAttribute('xml:lang'),
    description: summary?.textContent,
  };
  const parts = [title && `<h1>${anchor(linkOf(channel), title)}</h1>`, htmlOf(summary, isAtom)];
  return pageHtml([...parts, ...entries.map((entry) => entryHtml(entry, isAtom))].join(''), properties);
}
