import type { Element } from '../../dom/nodes.ts';
import { isBlank } from '../../dom/text.ts';
import { findElements } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';
import { lineBreak } from './breaks.ts';
import { codeLanguage } from './code-language.ts';
import { codeText, isGutter } from './code-text.ts';

/** Highlighters print the language above the code, which the fence says already. */
const isLabel = (block: MarkdownNode | undefined, language: string) =>
  block?.nodeName === 'paragraph' && block.childNodes.length === 1 && block.last?.nodeValue === language;

/** Editors and Doxygen show code as a `<div>` of lines, with no `<pre>` around them. */
export function isCodeListing(element: Element): boolean {
  const className = element.name === 'div' ? element.getAttribute('class') : undefined;
  if (className !== 'fragment')
    return className !== undefined && /^(?:cm-content|CodeMirror-code)(?: |$)/.test(className);
  return element.children[0]?.getAttribute('class') === 'line';
}

/** A `<pre>` may hold a whole widget: a title bar, and then a box with the code. */
function codeWithin(element: Element): Element {
  const [only, second] = findElements(element, ({ name }) => name === 'code');
  const box = second ? undefined : only?.parentNode;
  const isBoxed = box?.name === 'div' && !box.nextSibling && box.firstChild === box.lastChild;
  return only && isBoxed && box.parentNode?.children.length === 2 ? only : element;
}

export const codeBlock: ElementReader = (element, flow) => {
  flow.endLine();
  const source = isGutter(element) ? '' : codeText(codeWithin(element));
  if (isBlank(source)) return;
  if (!flow.isInline) {
    const language = codeLanguage(element);
    if (language && isLabel(flow.container.last, language)) flow.container.childNodes.pop();
    return flow.addBlock(new MarkdownNode('codeBlock', source, language));
  }
  for (const text of source.split('\n')) {
    if (!isBlank(text)) flow.line.add('code', text.trim());
    lineBreak(element, flow);
  }
  flow.endLine();
};

export const code: ElementReader = (element, flow) => {
  const { line } = flow;
  if (line.inCode) return flow.readChildren(element);
  // Some pages make a block of `<code>` by its style alone.
  const isStyledBlock = line.isEmpty && element.hasAttribute('class') && codeText(element).trim().includes('\n');
  if (isStyledBlock) return codeBlock(element, flow);
  line.inCode = true;
  flow.readChildren(element);
  line.endCode();
};
