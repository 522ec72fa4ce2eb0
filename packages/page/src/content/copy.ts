import { Element, Text } from '../dom/nodes.ts';
import { RAW_TEXT, UNSEEN } from '../dom/tags.ts';
import { visibleText } from '../dom/text.ts';
import { isNamedAsAd, isSlotSized } from './ads.ts';
import { formulaOf, isFormulaDrawing } from './formulas.ts';
import { copyImage, fallbackImage } from './images.ts';
import { labelIconCell, repeatsSpokenText, textStandIn } from './stand-ins.ts';
import { isUnreadable, staysHidden } from './unread.ts';

export interface CopyOptions {
  excluded?: ReadonlySet<Element>;
  removeBase64Images: boolean;
  blockAds: boolean;
  /** What else to keep, on a page that has little other text. */
  reveal?: 'noscript' | 'everything';
}

function copyChildren(source: Element, copy: Element, options: CopyOptions): Element {
  for (let node = source.firstChild; node; node = node.nextSibling) {
    const child = node.nodeType === 3 ? new Text(node.data) : copyIfRead(node, options);
    if (child) copy.append(child);
  }
  return copy;
}

function copyIfRead(element: Element, options: CopyOptions): Element | undefined {
  if (options.excluded?.has(element)) return undefined;
  if (element.name === 'noscript') {
    if (options.reveal) return copyReadable(element, options);
    const image = fallbackImage(element);
    return image && copyIfRead(image, options);
  }
  const className = element.getAttribute('class') ?? '';
  const formula = formulaOf(element, className);
  if (formula) return copyReadable(formula, options);
  if (isUnreadable(element, className)) return undefined;
  if (element.attributes.length === 0 && element.name !== 'dialog') return copyReadable(element, options);
  if ((options.reveal !== 'everything' && staysHidden(element, className)) || isFormulaDrawing(element, className))
    return undefined;
  if (repeatsSpokenText(element)) return undefined;
  const copy = textStandIn(element, className) ?? copyReadable(element, options);
  const isAd = copy && options.blockAds && isNamedAsAd(element, className) && isSlotSized(visibleText(copy).length);
  return isAd ? undefined : copy;
}

/** A copy of the element with only what a reader gets from it. The parser's depth limit bounds the recursion. */
export function copyReadable(element: Element, options: CopyOptions): Element | undefined {
  if (element.name === 'img' || element.name === 'amp-img') return copyImage(element, options.removeBase64Images);
  // These come here only when asked for, and are given as inert text.
  if (element.flags & RAW_TEXT) return copyChildren(element, new Element('pre'), options);
  if (element.flags & UNSEEN || element.name === 'textarea') return copyChildren(element, new Element('div'), options);
  const copy = copyChildren(element, element.shallowCopy(), options);
  if (element.name === 'td') labelIconCell(element, copy);
  return copy;
}
