import type { Element } from '../dom/nodes.ts';
import { closest, findElements, walk } from '../dom/walk.ts';
import type { Page } from '../page.ts';
import { idOf, propertyValue, type Syntax, tokensOf } from './syntaxes.ts';

export interface Item {
  types: string[];
  id?: string;
  element: Element;
  properties: Map<string, ItemValue[]>;
}

export interface ItemValue {
  value: string | Item;
  element: Element;
}

/** Real items nest about five deep. */
const MAX_DEPTH = 30;
/** References and nested properties repeat parts of a page. Real pages read each character once or twice. */
const WORK_PER_CHARACTER = 10;
/** Lets a small page share one long description among many items. */
const BASE_WORK = 2_000_000;
/** About the characters that an item or a value takes in a result, apart from its text. */
const WORK_PER_VALUE = 30;
const CUT_SHORT = "Some of the page's microdata or RDFa was left out, because it nests or repeats itself too much.";

/** Reads the items of one notation, by https://html.spec.whatwg.org/multipage/microdata.html#associating-names-with-items */
export class ItemReader {
  readonly #page: Page;
  readonly #syntax: Syntax;
  readonly #rename: (name: string) => string;
  /** The elements that start an item or name a property, and their order in the page. */
  readonly #order = new Map<Element, number>();
  readonly #open = new Set<Element>();
  readonly #used = new Set<Element>();
  #ids: Map<string | undefined, Element> | undefined;
  #workLeft: number;

  constructor(page: Page, syntax: Syntax, rename = (name: string) => name) {
    this.#page = page;
    this.#syntax = syntax;
    this.#rename = rename;
    this.#workLeft = BASE_WORK + WORK_PER_CHARACTER * page.source.length;
    for (const element of findElements(page.root, (each) => this.#isScope(each) || each.hasAttribute(syntax.property)))
      this.#order.set(element, this.#order.size);
  }

  /** The items that are no other item's property, those that name a property of nothing included. */
  topLevel(): Item[] {
    const scopes = [...this.#order.keys()].filter((element) => this.#isScope(element));
    const items = scopes.filter((scope) => this.#names(scope).length === 0).map((scope) => this.#item(scope));
    for (const scope of scopes) if (this.#isLoose(scope)) items.push(this.#item(scope));
    return items.sort((a, b) => this.#compare(a.element, b.element));
  }

  /** The text properties that no item has taken, as one item with no type. Call it after `topLevel`. */
  loose(): Item {
    const elements = [...this.#order.keys()].filter((element) => !this.#isScope(element) && this.#isLoose(element));
    return { types: [], element: this.#page.root, properties: this.#properties(elements) };
  }

  #isScope = (element: Element) => element.hasAttribute(this.#syntax.scope);
  #names = (element: Element) => tokensOf(element, this.#syntax.property);
  #compare = (a: Element, b: Element) => (this.#order.get(a) ?? 0) - (this.#order.get(b) ?? 0);

  #isLoose(element: Element): boolean {
    return !this.#used.has(element) && this.#names(element).length > 0 && !closest(element.parentNode, this.#isScope);
  }

  #warn(): false {
    if (!this.#page.warnings.includes(CUT_SHORT)) this.#page.warnings.push(CUT_SHORT);
    return false;
  }

  #spend(work: number): boolean {
    this.#workLeft -= work;
    return this.#workLeft >= 0 || this.#warn();
  }

  #item(element: Element): Item {
    const types = tokensOf(element, this.#syntax.type).map(this.#rename);
    const id = idOf(element, this.#syntax, this.#page.baseUrl);
    this.#spend(id?.length ?? 0);
    this.#open.add(element);
    const properties = this.#properties(this.#propertyElements(element));
    this.#open.delete(element);
    return { types, ...(id && { id }), element, properties };
  }

  #referenced(scope: Element): Element[] {
    return tokensOf(scope, this.#syntax.reference).flatMap((id) => {
      this.#ids ??= new Map(
        findElements(this.#page.root, (element) => element.hasAttribute('id'))
          .reverse()
          .map((element) => [element.getAttribute('id'), element]),
      );
      return this.#ids.get(id) ?? [];
    });
  }

  #propertyElements(scope: Element): Element[] {
    const found = new Set<Element>();
    for (const start of [...scope.childNodes, ...this.#referenced(scope)]) {
      walk(start, (node) => {
        if (!this.#spend(1) || node.nodeType === 3 || node.name === 'template') return false;
        if (!this.#order.has(node)) return true;
        found.add(node);
        return !this.#isScope(node);
      });
    }
    return [...found].sort(this.#compare);
  }

  #properties(elements: Element[]): Item['properties'] {
    const properties: Item['properties'] = new Map();
    for (const element of elements) {
      const markup = element.attributes.reduce((sum, text) => sum + text.length, 0);
      if (!this.#spend(markup)) break;
      for (const name of new Set(this.#names(element).map(this.#rename))) {
        const value = this.#spend(WORK_PER_VALUE + markup) ? this.#value(element) : undefined;
        if (value === undefined) break;
        this.#used.add(element);
        const values = properties.get(name);
        if (values) values.push({ value, element });
        else properties.set(name, [{ value, element }]);
      }
    }
    return properties;
  }

  #value(element: Element): string | Item | undefined {
    if (!this.#isScope(element)) {
      walk(element, (node) => this.#spend(node.nodeType === 3 ? node.data.length : 1));
      const text = propertyValue(element, this.#syntax, this.#page.baseUrl);
      return this.#spend(text.length) ? text : undefined;
    }
    if (this.#open.has(element)) return undefined;
    if (this.#open.size < MAX_DEPTH) return this.#item(element);
    this.#warn();
    return undefined;
  }
}
