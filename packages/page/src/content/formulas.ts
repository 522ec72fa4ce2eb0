import { Element, Text } from '../dom/nodes.ts';
import { findElement } from '../dom/walk.ts';

/** KaTeX and MediaWiki wrap a formula's MathML together with a drawing of it. */
const WRAPPER = /(?:^|\s)(?:katex|katex-display|mwe-math-element)(?:\s|$)/;
/** MathJax 2 draws a formula beside the script that holds its TeX. */
const DRAWING = /(?:^|\s)MathJax(?:_Preview|_Display|_SVG|_SVG_Display|_CHTML)?(?:\s|$)|(?:^|\s)MJXc-display/;
/** The drawing, a preview and the spaces between them. */
const SCRIPT_DISTANCE = 4;

const isTexScript = (element: Element) =>
  element.name === 'script' && Boolean(element.getAttribute('type')?.startsWith('math/tex'));

/** Site generators leave TeX in such an element for a script to draw, or give it as a picture's description. */
const HOLDS_TEX = /(?:^|\s)(?:math|arithmatex|latex|math-container|mathjax)(?:\s|$)/;
const DELIMITERS = [
  ['\\[', '\\]', 'block'],
  ['$$', '$$', 'block'],
  ['\\(', '\\)', 'inline'],
  ['$', '$', 'inline'],
] as const;

function mathOf(tex: string, display: string): Element {
  const math = new Element('math', ['alttext', tex, 'display', display]);
  math.append(new Element('mtext')).append(new Text(tex));
  return math;
}

function writtenTex(element: Element): Element | undefined {
  const description = element.name === 'img' && element.getAttribute('alt');
  if (description) return mathOf(description, 'inline');
  const { firstChild, lastChild } = element;
  const text = firstChild === lastChild && firstChild?.nodeType === 3 ? firstChild.data.trim() : '';
  if (text.startsWith('\\begin{')) return mathOf(text, 'block');
  for (const [opening, closing, display] of DELIMITERS) {
    if (text.startsWith(opening) && text.indexOf(closing, opening.length) === text.length - closing.length)
      return mathOf(text.slice(opening.length, -closing.length), display);
  }
  return undefined;
}

/** The one `<math>` that stands for an element which shows a formula in several ways. */
export function formulaOf(element: Element, className: string): Element | undefined {
  if (element.name === 'mjx-container' || (element.name === 'span' && WRAPPER.test(className))) {
    return findElement(element, ({ name }) => name === 'math');
  }
  if (!isTexScript(element)) return HOLDS_TEX.test(className) ? writtenTex(element) : undefined;
  return mathOf(element.textContent, element.getAttribute('type')?.includes('display') ? 'block' : 'inline');
}

export function isFormulaDrawing(element: Element, className: string): boolean {
  if (!DRAWING.test(className)) return false;
  let node = element.nextSibling;
  for (let distance = 0; node && distance < SCRIPT_DISTANCE; distance++, node = node.nextSibling) {
    if (node.nodeType === 1 && isTexScript(node)) return true;
  }
  return false;
}
