import { closest, type Element, findElement, visibleText, walk } from '@sheaf/page';
import { LONGEST_VALUE } from '../../convert/convert.ts';
import { MONEY } from '../../convert/number.ts';
import { toDate } from '../../convert/timestamp.ts';
import { fitOf } from '../fields/index.ts';
import { type Pair, pairsUnder } from '../pairs/index.ts';
import { itemsIn } from './items.ts';
import { classOf, namesOf } from './names.ts';
import { pricesIn } from './prices.ts';
import { linkOf, pictureOf, type Row, readSpot, readSpots, type Scene, type Slot, type Spot } from './spot.ts';
import { findTitle, linkAt, type Part } from './title.ts';

/** Room for a name, a date or a count with a word or two. */
const LONGEST_DETAIL = 80;
/** Shorter text beside a title is a tag or a button. */
const SHORTEST_PROSE = 30;
const PROSE = new Set(['description', 'body', 'answer']);
const NOT_THE_PICTURE = /icon|badge|star|rating|swatch|flag|emoji/i;
const RATING = /\d(?:[.,]\d+)? ?(?:(?:out of|of|von|sur|de|\/) ?(?:5|10)\b(?!\/)|stars?\b)/i;
const REVIEW_COUNT = /\d[\d.,]*k?(?= (?:total )?(?:reviews?|ratings?|bewertungen|avis)\b)/i;

/** One of a page's repeated items. */
export class Card {
  readonly #root: Element;
  readonly #scene: Scene;
  readonly #parts: Part[] = [];
  readonly title: Element | undefined;
  #pairs: Pair[] | undefined;
  #prices: ReturnType<typeof pricesIn> | undefined;

  /** `captions` are texts that every card has, and that are therefore no title. */
  constructor(root: Element, scene: Scene, captions?: Set<string>) {
    this.#root = root;
    this.#scene = scene;
    walk(root, (element) => {
      if (element.nodeType === 3) return true;
      const size = scene.sizes.get(element);
      return size !== undefined && this.#parts.push({ element, size, names: element === root ? [] : namesOf(element) });
    });
    this.title = findTitle(root, this.#parts, captions);
  }

  /** The parts that the markup calls by the field's name. Of nested ones, the inner comes first. */
  #named(slot: Slot): Element[] {
    const isProse = PROSE.has(slot.concept ?? '');
    const aroundTitle = new Set<Element>();
    for (let at = this.title?.parentNode; at && at !== this.#root; at = at.parentNode) aroundTitle.add(at);
    const fits = (name: string) => fitOf(slot, name) || (slot.concept === 'author' && /^user ?name$/.test(name));
    const found = this.#parts
      .filter(({ size }) => isProse || slot.isList || size <= (slot.concept ? LONGEST_DETAIL : LONGEST_VALUE))
      .filter(({ element, names }) => names.some(fits) && !aroundTitle.has(element))
      .map(({ element }) => element);
    const all = new Set(found);
    const outer = new Set(found.map(({ parentNode }) => closest(parentNode, (one) => all.has(one))));
    return found.filter((element) => !outer.has(element) && !(isProse && element === this.title));
  }

  *#stated(pattern: RegExp): Generator<Spot> {
    for (const { element, size } of this.#parts.toReversed()) {
      const own = size && size <= LONGEST_DETAIL && element !== this.title ? visibleText(element) : '';
      const notes = ['aria-label', 'title', 'alt'].map((name) => element.getAttribute(name)?.slice(0, LONGEST_DETAIL));
      const text = [...notes, own].map((one) => pattern.exec(one ?? '')?.[0]).find(Boolean);
      if (text) yield { element, text };
    }
  }

  #where(test: (element: Element, size: number) => unknown): Spot[] {
    return this.#parts.filter(({ element, size }) => test(element, size)).map(({ element }) => ({ element }));
  }

  /** What the card's form tells, for the concepts where that is surer than any name. */
  #byForm({ concept }: Slot): Spot[] | undefined {
    if (concept === 'title' || concept === 'jobTitle' || concept === 'question') {
      const text = this.title?.name === 'img' && this.title.getAttribute('alt')?.trim();
      return this.title && [{ element: this.title, ...(text && { text }) }];
    }
    if (concept === 'url') {
      const element = this.title && linkAt(this.title, this.#root);
      const links = this.#where(linkOf);
      const isOneTarget = new Set(links.map(({ element }) => linkOf(element))).size === 1;
      return element
        ? [{ element }]
        : links.filter((link) => isOneTarget || findElement(link.element, (one) => one.name === 'img'));
    }
    if (concept === 'image') return this.#where((one) => pictureOf(one) && !NOT_THE_PICTURE.test(classOf(one)));
    if (concept !== 'price' && concept !== 'originalPrice' && concept !== 'currency') return undefined;
    this.#prices ??= pricesIn(this.#root, this.#scene);
    const { price } = this.#prices;
    if (!price) return undefined;
    if (concept !== 'currency') return [this.#prices[concept] ?? []].flat();
    return [{ element: price.element, text: MONEY.exec(price.text ?? visibleText(price.element))?.[0] ?? '' }];
  }

  *#spots(slot: Slot): Generator<Spot> {
    const { concept } = slot;
    const formed = this.#byForm(slot);
    if (formed) return yield* formed;
    if (concept === 'date') yield* this.#where(({ name }) => name === 'time');
    if (concept === 'rating') yield* this.#stated(RATING);
    if (concept === 'reviewCount') yield* this.#stated(REVIEW_COUNT);
    this.#pairs ??= pairsUnder(this.#root);
    for (const pair of this.#pairs) if (fitOf(slot, pair.label)) yield { ...pair, method: 'label' };
    for (const element of this.#named(slot)) {
      const text = visibleText(element);
      // Beside a row of stars, a whole number counts the reviews.
      const isStated = element.hasAttribute('itemprop') || !element.children.length;
      if (concept === 'rating' && !(/^\d[.,]\d+$/.test(text) || (isStated && /^[1-5]$/.test(text)))) continue;
      if (concept === 'price' && element.children.length) continue;
      const profile = concept === 'author' && findElement(element, (one) => Boolean(linkOf(one) && visibleText(one)));
      if (profile && /\d/.test(text)) yield { element: profile };
      yield concept === 'author' ? { element, text: text.replace(/^(?:(?:posted|written) )?by:? /i, '') } : { element };
    }
    const { attributes } = this.#root;
    for (const [index, name] of attributes.entries()) {
      const isData = index % 2 === 0 && name.startsWith('data-') && !concept?.match(/price/i);
      if (isData && fitOf(slot, name.slice(5))) yield { element: this.#root, text: attributes[index + 1] ?? '' };
    }
    if (concept === 'date') {
      yield* this.#where((element, size) => {
        const text =
          size <= SHORTEST_PROSE && element !== this.title && !element.children.length && visibleText(element);
        return text && /\d{4}/.test(text) && 'value' in toDate(text, this.#scene.locale);
      });
    }
    if (PROSE.has(concept ?? '')) {
      const paragraphs = this.#where((one, size) => one.name === 'p' && size >= SHORTEST_PROSE && one !== this.title);
      yield* paragraphs.filter(
        ({ element }) => !findElement(element, (one) => one === this.title || one.name === 'time'),
      );
    }
  }

  read(slots: Slot[]): Row {
    const row: Row = new Map();
    for (const slot of slots) {
      if (slot.isList) {
        const spots = this.#byForm(slot) ?? this.#named(slot).flatMap((part) => itemsIn(part, slot, this.#scene));
        const values = readSpots(spots, slot, this.#scene);
        if (values.length) row.set(slot.name, [...new Map(values.map((one) => [one.value, one])).values()]);
        continue;
      }
      for (const spot of this.#spots(slot)) {
        const value = readSpot(spot, slot, this.#scene);
        if (!value) continue;
        row.set(slot.name, value);
        break;
      }
    }
    return row;
  }
}
