import type { Page } from '@sheaf/page';
import { locateQuotes } from '../evidence/locate.ts';
import type { Shape } from '../schema/shape.ts';
import { describeField, type Field, fitOf, SURE_FIT } from '../sources/fields/index.ts';
import { wordsOf } from '../sources/fields/words.ts';
import { Filler } from '../sources/fill/filler.ts';
import { isWrapper } from '../sources/fill/rows.ts';
import { type Sources, sourcesOf } from '../sources/page-sources.ts';
import { kindOf } from '../sources/things/subjects.ts';
import type { Findings, PageContext } from '../types.ts';
import { childOf } from '../values.ts';

/** A page's title alone would make an item of any page. */
const FEWEST_VALUES = 2;

const namesIt = (field: Field, text: string) => fitOf(field, text) >= SURE_FIT;

const hasHeadingFor = (field: Field, markdown: string) =>
  markdown.split('\n').some((line) => line.startsWith('##') && namesIt(field, line));

/** Reads the subject of a page as an item of a list, as a product's own page gives one of `products`. */
export class SubjectItems {
  readonly #sources: Sources;

  constructor(page: Page, context: PageContext) {
    this.#sources = sourcesOf(page, context);
  }

  /**
   * Undefined if the subject is no such item, or if the list that the page has is the one that is meant. `listStart` is
   * where that list starts in the Markdown.
   */
  read(name: string, list: Shape, path: string, listStart: number | undefined): Findings | undefined {
    const item = list.item().as('object');
    if (!item || list.tuple.length || !this.#isMeant(describeField(name, list), item, listStart)) return undefined;
    const found = new Filler(this.#sources).subject(item, `${path}/0`);
    if (!found) return undefined;
    const has = (field: string) => childOf(found.value, field) !== undefined;
    const isWhole = [...item.required].every((field) => has(field) || item.property(field).as('null'));
    if (!isWhole || item.names.filter(has).length < Math.min(FEWEST_VALUES, item.names.length)) return undefined;
    locateQuotes(Object.values(found.evidence), this.#sources.context.markdown);
    return { ...found, value: [found.value] };
  }

  #isMeant(field: Field, item: Shape, listStart: number | undefined): boolean {
    const { things, metadata, prices, context } = this.#sources;
    const stated = things.subjects.filter((thing) => ['specific', 'writing'].includes(kindOf(thing)));
    // With no name, only the types of the things count: the page says that it is about what the list is named for.
    if (isWrapper({ ...field, name: '' }, { ...things, subjects: stated })) return true;

    const singular = wordsOf(field.name).join('');
    const takesAny = !singular || isWrapper({ ...field, name: singular }, { ...things, subjects: [] });
    const isPriced = item.names.some((name) => describeField(name, item.property(name)).concept === 'price');
    // `books` with prices may be any goods, but `reviews` or `team` are a part of the subject.
    if (!takesAny && (field.concept || !isPriced)) return false;
    const { pageType } = metadata();
    const isItemPage =
      pageType === 'product' || pageType === singular || stated.some((thing) => kindOf(thing) === 'specific');
    const isListing = pageType === 'listing' || pageType === 'collection';
    const ownPrices = () => prices().filter(({ isInList }) => !isInList);
    if (listStart !== undefined) {
      // Below a price of the page's own, a list shows other goods.
      const above = context.markdown.slice(0, listStart);
      const followsPrice = () =>
        isPriced && !isListing && ownPrices().some(({ fact }) => above.includes(fact.quote ?? fact.text));
      return (isItemPage || followsPrice()) && !hasHeadingFor(field, context.markdown);
    }
    return isItemPage || (isPriced || singular === 'product' ? ownPrices().length > 0 : !isListing);
  }
}
