import type { Element } from '../dom/nodes.ts';
import { FOREIGN } from '../dom/tags.ts';
import { findElement } from '../dom/walk.ts';
import { type LinkedItem, readLinkedData } from './linked-data.ts';

/** The elements that speak of the page, gathered in one walk. */
export interface Sources {
  root: Element;
  title: Element | undefined;
  language: string | undefined;
  /** Each `<meta>` value under every name that it has, as written. */
  metas: [name: string, value: string][];
  /** The values of each lower-cased name. */
  meta: Map<string, string[]>;
  links: Element[];
  /** The first `<h1>` elements, then the first of the next two levels. */
  headings: Element[];
  times: Element[];
  bylines: Element[];
  dated: Element[];
  linkedData: LinkedItem[];
}

const NAMING_ATTRIBUTES = ['name', 'property', 'itemprop'];
const BYLINE_OR_DATE = /[aA]ut(?:h?or|eur)|[bB]y[lL]ine|[uU]ser[nN]ame|[dD]at(?:e|um)|[pP](?:ublish|osted)|fecha/;
const BYLINE = /aut(?:h?or(?!i[zst])|eur)|byline|username/i;
/** The parts of an author's box that hold something other than the name. */
const BESIDE_NAME = /[-_](?:bio|desc\w*|role|job\w*|position|label|avatar|image|img|photo|social\w*)(?:\s|$)/i;
/** A link to a writer's own page. */
const AUTHOR_PAGE = /\/(?:authors?|autor(?:en|es)?|auteurs?)\/[^/]/;
/** The page's own byline and date come early; later ones belong to comments and teasers. */
const MAX_CANDIDATES = 16;

function addMeta(element: Element, sources: Sources): void {
  const value = element.getAttribute('content')?.trim();
  if (value === undefined) return;
  if (element.getAttribute('http-equiv')?.toLowerCase() === 'content-language') sources.language ||= value;
  for (const name of new Set(NAMING_ATTRIBUTES.map((attribute) => element.getAttribute(attribute)?.trim()))) {
    if (!name) continue;
    sources.metas.push([name, value]);
    if (!value) continue;
    const values = sources.meta.get(name.toLowerCase());
    if (values) values.push(value);
    else sources.meta.set(name.toLowerCase(), [value]);
  }
}

function addCandidate(element: Element, { bylines, dated }: Sources): void {
  const { attributes } = element;
  for (let i = 0; i < attributes.length; i += 2) {
    const name = attributes[i];
    const value = attributes[i + 1] ?? '';
    if (name === 'href' && bylines.length < MAX_CANDIDATES && value.includes('/aut') && AUTHOR_PAGE.test(value))
      bylines.push(element);
    if ((name !== 'class' && name !== 'itemprop' && name !== 'rel') || !BYLINE_OR_DATE.test(value)) continue;
    if (/update|modif|today|current/i.test(value) && !/publish/i.test(value)) continue;
    if (BYLINE.test(value) && BESIDE_NAME.test(value)) continue;
    const candidates = BYLINE.test(value) ? bylines : dated;
    if (candidates.length < MAX_CANDIDATES) candidates.push(element);
  }
}

export function gatherSources(root: Element): Sources {
  const sources: Sources = {
    root,
    title: undefined,
    language: undefined,
    metas: [],
    meta: new Map(),
    links: [],
    headings: [],
    times: [],
    bylines: [],
    dated: [],
    linkedData: [],
  };
  const subheadings: Element[] = [];
  findElement(root, (element) => {
    const { name } = element;
    if (name === 'meta') addMeta(element, sources);
    else if (name === 'link') sources.links.push(element);
    else if (name === 'h1' && sources.headings.length < MAX_CANDIDATES) sources.headings.push(element);
    else if (name === 'time' && sources.times.length < MAX_CANDIDATES) sources.times.push(element);
    else if (name === 'html') sources.language = element.getAttribute('lang') || element.getAttribute('xml:lang');
    else if (name === 'title' && !((element.parentNode?.flags ?? 0) & FOREIGN)) sources.title ??= element;
    else if (name === 'script') readLinkedData(element, sources.linkedData);
    else if (name !== 'body') addCandidate(element, sources);
    if ((name === 'h2' || name === 'h3') && subheadings.length < MAX_CANDIDATES) subheadings.push(element);
    return false;
  });
  sources.headings.push(...subheadings);
  return sources;
}

export const linkTo = ({ links }: Sources, relation: RegExp): string | undefined =>
  links
    .find((link) => relation.test(link.getAttribute('rel') ?? '') && link.getAttribute('href'))
    ?.getAttribute('href');

/** The first value of the first of these names that the page has. */
export const firstMeta = ({ meta }: Sources, ...names: string[]): string | undefined =>
  names.map((name) => meta.get(name)?.[0]).find(Boolean);
