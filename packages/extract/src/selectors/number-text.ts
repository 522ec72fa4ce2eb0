import { type Element, matches, visibleText, walk } from '@sheaf/page';
import { LONGEST_VALUE } from '../convert/convert.ts';
import { MONEY } from '../convert/number.ts';
import { SURE_DECIMAL } from '../convert/numeral.ts';

const NOT_CURRENT =
  'del, s, strike, script, style, svg, template, [hidden], [style*="line-through"], [style*="display:none"], [style*="display: none"]';
const WHOLE_AMOUNT = /(?:^|[^\d.,])\d+(?:[., ]\d{3})*[.,]?(?: ?\p{Sc})?$/u;
/** Characters enough for any amount with its separators and currency. */
const LONGEST_AMOUNT = 32;
const CENTS_CLASS = /cent(?!er|r)|fraction|decimal|penn|pence/i;

const isMarkedAsCents = (element: Element) =>
  element.name === 'sup' || element.name === 'small' || CENTS_CLASS.test(element.getAttribute('class') ?? '');

/**
 * The text of an element that holds a number. Shops write `19<sup>99</sup>` for 19.99, and keep the old price
 * beside the new, struck out; plain text would run them together.
 */
export function numberText(root: Element): string {
  const plain = visibleText(root);
  if (!root.children.length || plain.length > LONGEST_VALUE) return plain;
  const isMoney = MONEY.test(plain);
  let text = '';
  let previous = '';
  walk(root, (node) => {
    if (node.nodeType === 1) return node === root || !matches(node, NOT_CURRENT);
    const piece = node.data.trim();
    const touches = /\S/.test(previous.slice(-1)) && /^\S/.test(node.data);
    previous = node.data;
    const parent = node.parentNode === root ? null : node.parentNode;
    // A lone raised digit is a footnote mark, or the 2 of m².
    if (!piece || (parent?.name === 'sup' && /^\d$/.test(piece))) return true;

    const tail = text.slice(-LONGEST_AMOUNT);
    const awaitsDecimals = /\d[.,]$/.test(tail);
    const mayBeCents = (parent !== null && isMarkedAsCents(parent)) || (isMoney && (touches || awaitsDecimals));
    if (mayBeCents && WHOLE_AMOUNT.test(tail) && /^\d\d(?: ?\p{Sc})?$/u.test(piece)) {
      text = text.replace(/[.,]?( ?\p{Sc})?$/u, `${SURE_DECIMAL}${piece}$1`);
    } else {
      const isDecimals = /^[.,]\d*(?: ?\p{Sc})?$/u.test(piece);
      const isSignOrSuffix = touches && (/[-−]$/.test(tail) || /^\p{L}$/u.test(piece));
      text += !text || awaitsDecimals || isDecimals || isSignOrSuffix ? piece : ` ${piece}`;
    }
    return true;
  });
  return /\p{Nd}/u.test(text) ? text : plain;
}
