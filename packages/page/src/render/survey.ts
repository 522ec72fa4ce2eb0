import { isStreamed } from '../content/unread.ts';
import type { Element, Node } from '../dom/nodes.ts';
import { UNSEEN } from '../dom/tags.ts';
import { isHidden } from '../dom/text.ts';

/** What the static HTML shows, and what in it may yet be filled. */
export interface Survey {
  /** Characters of text outside links and the site's header, footer and menus. */
  prose: number;
  /** Characters of the links among that text, which are all that a listing may have. */
  linked: number;
  /** Whether the server sent late parts of the page, which take the place of its placeholders. */
  hasStreamedParts: boolean;
  scripts: Element[];
  frames: Element[];
  noscripts: Element[];
  refresh: string | undefined;
  /** Elements in the content with nothing to read or see in them. */
  empty: Element[];
  /** Elements in the content that say they are loading. */
  placeholders: Element[];
  hasTemplateSyntax: boolean;
  hasLoadHandler: boolean;
}

const FURNITURE = new Set(['header', 'footer', 'nav', 'aside', 'select', 'button', 'dialog']);
const CONTAINER = /^(?:div|main|section|article|ul|ol|dl|table|tbody|p|span|pre|h[1-6])$|-/;
const LOADING =
  /^(?:(?:loading|fetching|please wait|wird geladen|lädt|chargement|cargando|carregando|caricamento|загрузка)(?:[ ,][\p{L} ,]{0,30})?|加载中|正在加载|読み込み中|로딩 ?중)(?:\.{1,3}|…)?$/iu;
const MAX_PLACEHOLDER_CHARACTERS = 50;

interface Place {
  inFurniture: boolean;
  inLink: boolean;
  inCode: boolean;
}

function noteText(text: string, parent: Element, place: Place, survey: Survey): void {
  if (place.inFurniture) return;
  survey[place.inLink ? 'linked' : 'prose'] += text.length;
  if (place.inCode) return;
  if (text.length <= MAX_PLACEHOLDER_CHARACTERS && LOADING.test(text)) survey.placeholders.push(parent);
  else if (text.includes('{{') && /\{\{ ?[\w$]+[\w$. |]{0,60}\}\}/.test(text)) survey.hasTemplateSyntax = true;
}

function noteMachinery(element: Element, place: Place, survey: Survey): void {
  const { name } = element;
  if (name === 'script') survey.scripts.push(element);
  else if (name === 'noscript') survey.noscripts.push(element);
  else if (name === 'div') survey.hasStreamedParts ||= isStreamed(element);
  else if (name === 'body') survey.hasLoadHandler = element.hasAttribute('onload');
  else if ((name === 'iframe' || name === 'frame') && !place.inFurniture && !isHidden(element))
    survey.frames.push(element);
  else if (name === 'meta' && element.getAttribute('http-equiv')?.toLowerCase() === 'refresh') {
    survey.refresh ??= element.getAttribute('content');
  }
}

function placeIn(element: Element, place: Place): Place {
  const { name } = element;
  if (!place.inFurniture && (FURNITURE.has(name) || (name !== 'body' && isHidden(element) && !isStreamed(element))))
    return { ...place, inFurniture: true };
  if (name === 'a') return { ...place, inLink: true };
  return name === 'pre' || name === 'code' ? { ...place, inCode: true } : place;
}

/** Tells whether the node shows anything. */
function visit(node: Node, outer: Place, survey: Survey): boolean {
  if (node.nodeType === 3) {
    const text = node.data.trim();
    if (text && node.parentNode) noteText(text, node.parentNode, outer, survey);
    return text !== '';
  }
  const { name } = node;
  noteMachinery(node, outer, survey);
  if (name === 'img' || name === 'svg' || name === 'iframe' || name === 'input') return true;
  if (node.flags & UNSEEN && name !== 'head') return false;
  const place = placeIn(node, outer);
  let shows = false;
  for (let child = node.firstChild; child; child = child.nextSibling) shows = visit(child, place, survey) || shows;
  if (!shows && !place.inFurniture && !place.inLink && CONTAINER.test(name)) survey.empty.push(node);
  return shows;
}

export function surveyPage(root: Element): Survey {
  const survey: Survey = {
    prose: 0,
    linked: 0,
    hasStreamedParts: false,
    scripts: [],
    frames: [],
    noscripts: [],
    refresh: undefined,
    empty: [],
    placeholders: [],
    hasTemplateSyntax: false,
    hasLoadHandler: false,
  };
  visit(root, { inFurniture: false, inLink: false, inCode: false }, survey);
  return survey;
}
