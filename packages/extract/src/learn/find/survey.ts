import type { SelectorRule } from '@sheaf/contract';
import { type Element, type Page, readMetadata, type Text, walk } from '@sheaf/page';
import { type Locale, localeOf } from '../../convert/locale.ts';
import type { Match } from '../../selectors/beside.ts';
import { matchesOf } from '../../selectors/matches.ts';
import { tight } from '../compare.ts';

const NOT_TEXT = new Set(['script', 'style', 'template', 'noscript', 'svg']);
const VALUE_ATTRIBUTE = /^(?:content|href|src|alt|title|value|datetime|poster|aria-label|aria-valuenow|data-[\w-]+)$/;

export interface Run {
  node: Text;
  parent: Element;
  /** Offsets in the survey's `text`. */
  start: number;
  end: number;
}

export interface Attribute {
  element: Element;
  name: string;
  value: string;
  key: string;
}

type Range = [from: number, to: number];
type Extent = Record<'runs' | 'attributes', Range>;

/** One page, read once, so that each value is found by a search of plain text. */
export class Survey {
  readonly page: Page;
  readonly locale: Locale;
  /** All text of the page, made `tight`. */
  readonly text: string;
  readonly runs: Run[] = [];
  readonly scripts: Element[] = [];
  readonly #attributes: Attribute[] = [];
  readonly #extents = new Map<Element, Extent>();
  readonly #matches = new Map<Element, Map<string, Match[]>>();

  constructor(page: Page) {
    this.page = page;
    this.locale = localeOf(readMetadata(page).language);
    let text = '';
    walk(
      page.root,
      (node) => {
        if (node.nodeType === 1) return this.#enter(node);
        const key = /\S/.test(node.data) && tight(node.data);
        if (!key || !node.parentNode) return true;
        this.runs.push({ node, parent: node.parentNode, start: text.length, end: text.length + key.length });
        text += key;
        return true;
      },
      (element) => {
        const { runs, attributes } = this.extentOf(element);
        runs[1] = this.runs.length;
        attributes[1] = this.#attributes.length;
      },
    );
    this.text = text;
  }

  #enter(element: Element): boolean {
    if (element.name === 'script' && element.getAttribute('type')?.includes('json')) this.scripts.push(element);
    if (NOT_TEXT.has(element.name)) return false;
    this.#extents.set(element, { runs: [this.runs.length, 0], attributes: [this.#attributes.length, 0] });
    for (let at = 0; at < element.attributes.length; at += 2) {
      const name = element.attributes[at] ?? '';
      const value = VALUE_ATTRIBUTE.test(name) && element.attributes[at + 1]?.trim();
      if (value) this.#attributes.push({ element, name, value, key: tight(value) });
    }
    return true;
  }

  extentOf(element: Element): Extent {
    return this.#extents.get(element) ?? { runs: [0, 0], attributes: [0, 0] };
  }

  runsIn(scope: Element): Run[] {
    return this.runs.slice(...this.extentOf(scope).runs);
  }

  attributesIn(scope: Element): Attribute[] {
    return this.#attributes.slice(...this.extentOf(scope).attributes);
  }

  /** Where the element's text starts and ends in `text`. */
  rangeOf(element: Element): Range {
    const [from, to] = this.extentOf(element).runs;
    return from < to ? [this.runs[from]?.start ?? 0, this.runs[to - 1]?.end ?? 0] : [0, 0];
  }

  lengthOf(element: Element): number {
    const [start, end] = this.rangeOf(element);
    return end - start;
  }

  runAt(offset: number): Run | undefined {
    let [low, high] = [0, this.runs.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.runs[middle]?.end ?? 0) > offset) high = middle;
      else low = middle + 1;
    }
    return this.runs[low];
  }

  /** Many candidate rules share a selector, which is run only once. */
  matches(rule: SelectorRule, scope: Element): Match[] {
    const known = this.#matches.get(scope) ?? new Map<string, Match[]>();
    this.#matches.set(scope, known);
    const key = `${rule.selector}\n${rule.label}`;
    const found = known.get(key) ?? matchesOf(rule, scope);
    known.set(key, found);
    return found;
  }
}
