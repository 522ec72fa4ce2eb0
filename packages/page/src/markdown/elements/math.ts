import type { Element } from '../../dom/nodes.ts';
import { squeeze } from '../../dom/text.ts';
import { findElement } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';

const FUNCTION = /^(?:(?:arc)?(?:sin|cos|tan)|sinh|cosh|tanh|log|ln|exp|lim|min|max|det)$/;

const group = (tex = '') => (tex.length === 1 ? tex : `{${tex}}`);
const below = ([base, low]: string[]) => `${base}_${group(low)}`;
const above = ([base, high]: string[]) => `${base}^${group(high)}`;
const around = ([base, low, high]: string[]) => `${base}_${group(low)}^${group(high)}`;

/** The TeX for each MathML layout, given that of its children. */
const LAYOUTS = new Map<string, (parts: string[]) => string>([
  ['mfrac', ([top = '', bottom = '']) => `\\frac{${top}}{${bottom}}`],
  ['msqrt', (parts) => `\\sqrt{${parts.join('')}}`],
  ['mroot', ([base = '', index = '']) => `\\sqrt[${index}]{${base}}`],
  ['msub', below],
  ['munder', below],
  ['msup', above],
  ['mover', above],
  ['msubsup', around],
  ['munderover', around],
  ['mfenced', (parts) => `(${parts.join(',')})`],
  ['mtable', (rows) => `\\begin{matrix}${rows.join(' \\\\ ')}\\end{matrix}`],
  ['mtr', (cells) => cells.join(' & ')],
  ['semantics', ([shown = '']) => shown],
]);

function fromMathml(element: Element): string {
  const parts = element.children.map(fromMathml);
  if (parts.length > 0) return LAYOUTS.get(element.name)?.(parts) ?? parts.join('');
  const text = element.textContent.replace(/[\u2061-\u2064]/g, '').replace(/[{}$%#&_]/g, '\\$&');
  if (FUNCTION.test(text)) return `\\${text} `;
  return element.name === 'mtext' ? `\\text{${text}}` : text.trim();
}

const isTex = (element: Element) =>
  element.name === 'annotation' && /tex/i.test(element.getAttribute('encoding') ?? '');

export const math: ElementReader = (element, flow) => {
  const written = findElement(element, isTex)?.textContent ?? element.getAttribute('alttext');
  // The formula goes on one line, where a comment would swallow the rest.
  const tex = squeeze(written?.replace(/(?<!\\)%.*/g, '') ?? fromMathml(element));
  if (!tex) return;
  if (element.getAttribute('display') === 'block' && !flow.isInline) flow.addBlock(new MarkdownNode('mathBlock', tex));
  else flow.line.add('math', tex);
};
