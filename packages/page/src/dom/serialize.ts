import { escapeAttribute, escapeText } from 'entities/escape';
import { DOCUMENT, type Element, type Node } from './nodes.ts';
import { RAW_TEXT, VOID } from './tags.ts';
import { walk } from './walk.ts';

function startTag({ name, attributes, firstChild }: Element): string {
  let tag = `<${name}`;
  for (let i = 0; i < attributes.length; i += 2)
    tag += ` ${attributes[i]}="${escapeAttribute(attributes[i + 1] ?? '')}"`;
  // A parser drops the first line break of these, so a real one needs another before it.
  const losesBreak =
    (name === 'pre' || name === 'textarea') && firstChild?.nodeType === 3 && firstChild.data[0] === '\n';
  return losesBreak ? `${tag}>\n` : `${tag}>`;
}

export function outerHtml(root: Node): string {
  let html = '';
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) html += (node.parentNode?.flags ?? 0) & RAW_TEXT ? node.data : escapeText(node.data);
      else if (node.name !== DOCUMENT) html += startTag(node);
    },
    ({ name, flags }) => {
      if (!(flags & VOID) && name !== DOCUMENT) html += `</${name}>`;
    },
  );
  return html;
}

export const innerHtml = (element: Element): string => element.childNodes.map(outerHtml).join('');
