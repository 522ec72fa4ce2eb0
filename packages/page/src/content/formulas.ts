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

/** The one `<math>` that stands for an element which shows a formula in several ways. */
export function formulaOf(element: Element, className: string): Element | undefined {
  if (element.name === 'mjx-container' || (element.name === 'span' && WRAPPER.test(className))) {
    return findElement(element, ({ name }) => name === 'math');
  }
  if (!isTexScript(element)) return undefined;
  const tex = element.textContent;
  const display = element.getAttribute('type')?.includes('display') ? 'block' : 'inline';
  const math = new Element('math', ['alttext', tex, 'display', display]);
  math.append(new Element('mtext')).append(new Text(tex));
  return math;
}

export function isFormulaDrawing(element: Element, className: string): boolean {
  if (!DRAWING.test(className)) return false;
  let node = element.nextSibling;
  for (let distance = 0; node && distance < SCRIPT_DISTANCE; distance++, node = node.nextSibling) {
    if (node.nodeType === 1 && isTexScript(node)) return true;
  }
  return false;
}
