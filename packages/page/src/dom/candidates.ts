import type { Element } from './nodes.ts';
import { findElement } from './walk.ts';

interface Index {
  byTag: Map<string, Element[]>;
  classed: Element[];
  /** The class of each of `classed`. */
  classes: string[];
}

/** A queried tree does not change, so one pass over it serves every selector. */
const indexes = new WeakMap<Element, Index>();

function indexOf(document: Element): Index {
  const known = indexes.get(document);
  if (known) return known;
  const index: Index = { byTag: new Map(), classed: [], classes: [] };
  findElement(document, (element) => {
    const alike = index.byTag.get(element.name);
    if (alike) alike.push(element);
    else index.byTag.set(element.name, [element]);
    const className = element.getAttribute('class');
    if (className) index.classes[index.classed.push(element) - 1] = className;
    return false;
  });
  indexes.set(document, index);
  return index;
}

/** A last compound that starts with a plain tag or class, and after that has only plain classes, ids and places. */
const LAST_COMPOUND = /(?:^|[ >+~])([a-z][a-z\d]*)?(?:\.([\w-]+))?(?:[.#][\w-]+|:[a-z-]+(?:\(\d+\))?)*$/;

/** The elements of a document that could match, in order. Undefined when the selector gives no simple clue. */
export function candidatesFor(document: Element, selector: string): Element[] | undefined {
  // A list has several last compounds, and an escape may hide where one starts.
  const [, tag, className] = (!/[,\\]/.test(selector) && LAST_COMPOUND.exec(selector)) || [];
  if (className) {
    const { classed, classes } = indexOf(document);
    return classed.filter((_, at) => classes[at]?.includes(className));
  }
  return tag ? (indexOf(document).byTag.get(tag) ?? []) : undefined;
}
