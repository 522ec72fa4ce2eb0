import { type Element, elementToMarkdown, innerHtml, type Page, selectOne, visibleText } from '@sheaf/page';
import { type Kind, toUrl } from '../convert/convert.ts';
import type { Match } from './beside.ts';
import { numberText } from './number-text.ts';
import { captures } from './pattern.ts';
import type { ValuePlan } from './plan.ts';

/** The text to convert, and the words on the page that it stands for. */
export interface SourceText {
  text: string;
  quote: string;
  /** Written for programs, so its decimal mark is a point in every language. */
  isMachineReadable?: boolean;
}

const URL_ATTRIBUTES = new Set(['href', 'src', 'data-src', 'poster', 'action']);
const MACHINE_ATTRIBUTES = new Set(['content', 'value', 'aria-valuenow']);
const TIME_KINDS = new Set<Kind | undefined>(['date', 'date-time', 'time', 'duration']);

/** Where an element keeps its value, when that is not in its text. */
function impliedAttribute(element: Element, kind: Kind | undefined): string | undefined {
  const has = (name: string) => element.hasAttribute(name);
  if (element.name === 'meta' || (kind !== 'text' && has('content'))) return 'content';
  if (element.name === 'link' || (kind === 'email' && element.getAttribute('href')?.startsWith('mailto:')))
    return 'href';
  if (element.name === 'img' || kind === 'url') return ['href', 'data-src', 'src'].find(has);
  if (element.name === 'input' || (kind === 'number' && /^(?:data|meter|progress)$/.test(element.name)))
    return ['value'].find(has);
  return TIME_KINDS.has(kind) ? ['datetime'].find(has) : undefined;
}

function fromAttribute(element: Element, name: string, { pattern, targets }: ValuePlan, page: Page): SourceText {
  const written = element.getAttribute(name)?.trim();
  // As in HTML, `checked` and its like are true by being there.
  if (written !== undefined && targets[0]?.kind === 'boolean' && (written === '' || written === name)) {
    return { text: 'true', quote: name };
  }
  const isUrl = written && !pattern && (URL_ATTRIBUTES.has(name) || targets[0]?.kind === 'url');
  const url = isUrl ? toUrl(written, page.baseUrl) : undefined;
  const text = url && 'value' in url ? url.value : (written ?? '');
  return {
    text,
    quote: text,
    isMachineReadable: MACHINE_ATTRIBUTES.has(name) && element.name !== 'input' && /^-?\d+\.\d+$/.test(text),
  };
}

function wholeText(match: Match, plan: ValuePlan, page: Page): SourceText {
  const { element } = match;
  const { as, label } = plan.rule;
  const kind = plan.targets[0]?.kind;
  const attribute = plan.rule.attribute?.toLowerCase();
  if (match.text !== undefined && !attribute) {
    const text = as === 'html' ? match.text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : match.text;
    return { text, quote: match.text };
  }
  if (attribute) {
    // A label leads to a cell, and the link or image is inside it.
    const inner =
      label && !element.hasAttribute(attribute) && /^[\w-]+$/.test(attribute) && selectOne(element, `[${attribute}]`);
    return fromAttribute(inner || element, attribute, plan, page);
  }
  if (!as && !(plan.pattern && element.firstChild)) {
    const wrapped = kind === 'url' ? '[href], [src]' : TIME_KINDS.has(kind) ? 'time[datetime]' : undefined;
    const holder = (wrapped && !impliedAttribute(element, kind) && selectOne(element, wrapped)) || element;
    const implied = impliedAttribute(holder, kind);
    if (implied) return fromAttribute(holder, implied, plan, page);
  }
  const quote = visibleText(element);
  if (as === 'html') return { text: innerHtml(element).trim(), quote };
  if (as === 'markdown') return { text: elementToMarkdown(page, element).trim(), quote };
  return { text: kind === 'number' && !plan.pattern ? numberText(element) : quote, quote };
}

const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;

export const unescapeJson = (text: string): string =>
  text.replace(JSON_ESCAPE, (written) => String(JSON.parse(`"${written}"`)));

/** A script writes its strings with escapes, and its numbers with a point. */
function fromScript(written: string): SourceText {
  const text = unescapeJson(written);
  return { text, quote: text, isMachineReadable: /^-?\d+\.\d+$/.test(text) };
}

/** The texts that a match gives: one, or one for each match of the rule's pattern. None is empty. */
export function* sourceTexts(match: Match, plan: ValuePlan, page: Page): Generator<SourceText> {
  const whole = wholeText(match, plan, page);
  if (plan.pattern) {
    const isScript = match.element.name === 'script' && !plan.rule.attribute;
    for (const text of captures(plan.pattern, whole.text))
      yield isScript ? fromScript(text) : { ...whole, text, quote: text };
  } else if (whole.text) yield whole;
}
