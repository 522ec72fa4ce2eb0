import { LIMITS } from '@sheaf/contract';
import { Parser } from 'htmlparser2';
import { DOCUMENT, Element, Text } from '../dom/nodes.ts';
import { oversizedFile } from './errors.ts';

/** The root element, with names in lower case and their prefixes kept. Entities of a DTD are never expanded. */
export function parseXml(xml: string): Element | undefined {
  const document = new Element(DOCUMENT);
  let [open, depth, nodes] = [document, 0, 0];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > LIMITS.pageDepth) throw oversizedFile(`The XML nests more than ${LIMITS.pageDepth} deep`);
        if (++nodes > LIMITS.pageNodes) throw oversizedFile(`The XML has more than ${LIMITS.pageNodes} elements`);
        open = open.append(new Element(name, Object.entries(attributes).flat()));
      },
      ontext(text) {
        if (open.lastChild?.nodeType === 3) open.lastChild.data += text;
        else open.append(new Text(text));
      },
      onclosetag() {
        depth--;
        open = open.parentNode ?? document;
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(xml);
  return document.children[0];
}

/** The first child with content, by the first of these names that has one. */
export function childOf(parent: Element | undefined, ...names: string[]): Element | undefined {
  const children = parent?.children ?? [];
  return names.flatMap((name) => children.find((child) => child.name === name && child.textContent.trim()) ?? [])[0];
}

export const childText = (parent: Element | undefined, ...names: string[]): string | undefined =>
  childOf(parent, ...names)?.textContent.trim();
