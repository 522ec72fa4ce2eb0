import { FilterXSS, type IWhiteList } from 'xss';
import { parser } from '../parse/parser.ts';

const { escapeHtml, unescapeAll } = parser.utils;

const allow = (tags: string, attributes: string[] = []) =>
  Object.fromEntries(tags.split(' ').map((tag) => [tag, attributes]));

const ALLOWED: IWhiteList = {
  ...allow('b bdi br cite del dfn em i ins kbd mark q rp rt ruby s samp small span strike strong sub sup tt u var wbr'),
  ...allow('blockquote caption dd dl dt figcaption figure hr li pre summary table tbody tfoot thead tr ul'),
  ...allow('h1 h2 h3 h4 h5 h6', ['id', 'align']),
  ...allow('div p', ['align']),
  ...allow('td th', ['align', 'colspan', 'rowspan']),
  a: ['href', 'title'],
  abbr: ['title'],
  code: ['class'],
  details: ['open'],
  img: ['src', 'alt', 'title', 'width', 'height', 'align'],
  ol: ['start'],
};

/** A known scheme, or a relative address: one with no colon in its first part. */
const SAFE_ADDRESS = /^(?:(?:https?|ftp|mailto|tel):|[^:/?#]*(?:[/?#]|$))/i;
const RASTER_IMAGE = /^data:image\/(?:png|gif|jpeg|webp|avif);/i;
const TASK_BOX = /^<input type="checkbox" disabled(?: checked)? \/>$/;

/**
 * The library's own check would drop relative addresses such as `guide.md`.
 * The value is decoded and escaped afresh, so a browser reads exactly what was checked.
 */
function safeAttrValue(tag: string, name: string, written: string): string {
  const value = written.replace(/&#?\w+;/g, (entity) => unescapeAll(entity));
  const isAddress = name === 'href' || name === 'src';
  const safe = !isAddress || SAFE_ADDRESS.test(value) || (tag === 'img' && RASTER_IMAGE.test(value));
  return safe ? escapeHtml(value) : '';
}

const filter = new FilterXSS({
  whiteList: ALLOWED,
  stripIgnoreTag: true,
  stripIgnoreTagBody: ['script', 'style'],
  onTag: (_, html) => (TASK_BOX.test(html) ? html : undefined),
  safeAttrValue,
});

export const sanitize = (html: string): string => filter.process(html);
