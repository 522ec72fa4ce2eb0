import { type Element, isHidden, type Page, type Text, UNSEEN, visibleText, walk } from '@sheaf/page';
import { foldWords } from '../convert/reading.ts';

/** What one pass over the page gathers for all sources. */
export interface Survey {
  scripts: Element[];
  /** `<meta>` values by lower-case name. */
  metas: Map<string, string[]>;
  canonical: string | undefined;
  hasItems: boolean;
  /** Attribute values that look like JSON objects. */
  embedded: string[];
  /** Form fields and `data-` attributes whose names speak of an identifier. */
  identifiers: { name: string; text: string }[];
  /** `mailto:` and `tel:` links outside the site's header and footer. */
  contacts: string[];
  /** The visible text nodes, in order. */
  texts: Text[];
  /** The heading that names the page's subject, and its place in `texts`. */
  heading: { element: Element; text: string; at: number } | undefined;
  /** The ways in which the page names itself: that heading, `og:title` and `<title>`. */
  titles: string[];
}

const IDENTIFIER = /sku|asin|(?:product|item|article|prod)[-_]?(?:id|code|number|no)$|^(?:data-)?pid$/i;
/** A page with more first-level headings than this uses them for its cards. */
const MOST_HEADINGS = 20;

function noteMeta(meta: Element, { metas }: Survey): void {
  const content = meta.getAttribute('content')?.trim();
  const name = (meta.getAttribute('property') ?? meta.getAttribute('name'))?.toLowerCase();
  if (!content || !name) return;
  const known = metas.get(name);
  if (known) known.push(content);
  else metas.set(name, [content]);
}

function noteAttributes({ attributes }: Element, survey: Survey): void {
  for (let index = 0; index < attributes.length; index += 2) {
    const name = attributes[index] ?? '';
    if (name === 'itemprop' || name === 'typeof') survey.hasItems = true;
    if (!name.startsWith('data-')) continue;
    const text = attributes[index + 1] ?? '';
    if (text.startsWith('{"')) survey.embedded.push(text);
    else if (text && IDENTIFIER.test(name)) survey.identifiers.push({ name: name.slice('data-'.length), text });
  }
}

function noteElement(element: Element, survey: Survey, isFrame: boolean): void {
  noteAttributes(element, survey);
  if (element.name === 'script') survey.scripts.push(element);
  else if (element.name === 'meta') noteMeta(element, survey);
  else if (element.name === 'link' && element.getAttribute('rel') === 'canonical') {
    survey.canonical ??= element.getAttribute('href');
  } else if (element.name === 'a' && !isFrame) {
    const address = element.getAttribute('href') ?? '';
    if (address.startsWith('mailto:') || address.startsWith('tel:')) survey.contacts.push(address);
  } else if (element.name === 'input') {
    const [name = '', text] = [element.getAttribute('name'), element.getAttribute('value')];
    if (text && IDENTIFIER.test(name)) survey.identifiers.push({ name, text });
  }
}

export function surveyPage({ root }: Page): Survey {
  const survey: Survey = {
    scripts: [],
    metas: new Map(),
    canonical: undefined,
    hasItems: false,
    embedded: [],
    identifiers: [],
    contacts: [],
    texts: [],
    heading: undefined,
    titles: [],
  };
  const headings: { element: Element; at: number }[] = [];
  let title: Element | undefined;
  let unseen: Element | undefined;
  let frame: Element | undefined;
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) return unseen || !/\S/.test(node.data) || survey.texts.push(node);
      if (node.name === 'svg' || node.name === 'template') return false;
      noteElement(node, survey, frame !== undefined);
      if (node.name === 'title') title ??= node;
      if (node.name === 'footer' || node.name === 'nav') frame ??= node;
      if (!unseen && (node.flags & UNSEEN || node.name === 'select' || isHidden(node))) unseen = node;
      if (node.name === 'h1' && !unseen) headings.push({ element: node, at: survey.texts.length });
      return true;
    },
    (element) => {
      if (element === unseen) unseen = undefined;
      if (element === frame) frame = undefined;
    },
  );
  const titles = [survey.metas.get('og:title')?.[0], title?.textContent.trim()].flatMap((text) => text || []);
  const folded = titles.map(foldWords);
  const named = headings
    .slice(0, MOST_HEADINGS)
    .map((heading) => ({ ...heading, text: visibleText(heading.element) }))
    .filter(({ text }) => text);
  // The site's name is in the title too, but is the shorter part of it.
  const echoed = named.filter(({ text }) => folded.some((one) => one.includes(foldWords(text))));
  survey.heading = echoed.sort((a, b) => b.text.length - a.text.length)[0] ?? named[0];
  survey.titles = survey.heading ? [survey.heading.text, ...titles] : titles;
  return survey;
}
