import { BLOCK, type Element, findElement, HEADING, visibleText } from '@sheaf/page';
import { conceptNamed } from '../fields/concepts.ts';
import { wordsOf } from '../fields/words.ts';
import { isList, linesIn, listItems, outermost, SHORT_ITEMS, wholeItem } from './items.ts';
import { classOf, headingFits, isNamed } from './names.ts';
import { readSpots, type Scene, type Slot, type Spot, type Value } from './spot.ts';

const LONGEST_HEADING = 60;
/** A longer text is a section, not an item. */
const LONGEST_ITEM = 3000;

/** Items with no list markup: paragraphs that are steps, or the lines of a paragraph. */
function looseItems(scopes: Element[], slot: Slot, scene: Scene): Spot[] {
  const isLeaf = (element: Element) =>
    element.flags & BLOCK && !findElement(element, (inner) => Boolean(inner.flags & BLOCK));
  const blocks = scopes
    .flatMap((scope) => outermost(scope, scene.sizes, isLeaf))
    .filter(({ flags }) => !(flags & HEADING));
  const spots = blocks.flatMap((element) => linesIn(element, scene).map((text) => ({ element, text })));
  const items = spots.filter(({ text }) => !/[:：]$|^\p{L}* ?\d+\.?$/u.test(text) && !headingFits(slot, text));
  const isLines = slot.concept === 'ingredients' && items.filter(({ text }) => /^[\d¼-¾]/.test(text)).length > 1;
  return slot.concept === 'instructions' || isLines ? items : [];
}

const SECTIONS = new Set(['ingredients', 'instructions', 'reviews', 'faq', 'tags', 'description']);
const rankOf = (element: Element) => (element.flags & HEADING ? Number(element.name[1]) : 7);

/** What follows a heading, up to the next of its rank or the next that names something else. */
function sectionOf(heading: Element, { sizes }: Scene): Element[] {
  const rank = rankOf(heading);
  const ends = (element: Element) =>
    Boolean(element.flags & HEADING) &&
    (rankOf(element) <= rank || SECTIONS.has(conceptNamed(wordsOf(visibleText(element))) ?? ''));
  const section: Element[] = [];
  let start: Element | null = heading;
  // The heading may share a bar with a few controls.
  while (start && !section.some((element) => (sizes.get(element) ?? 0) > LONGEST_HEADING || isList(element))) {
    for (let node = start.nextSibling; node; node = node.nextSibling) {
      if (node.nodeType !== 1 || !sizes.has(node)) continue;
      if (ends(node) || findElement(node, ends)) return section;
      section.push(node);
    }
    start = start.parentNode;
    if (section.some((element) => findElement(element, isList))) break;
    if (start && (sizes.get(start) ?? 0) > 3 * LONGEST_HEADING) break;
  }
  return section;
}

/** The first list, and those that go on with it under subheadings. Prose ends the run. */
function firstLists(section: Element[], slot: Slot, scene: Scene): Spot[] {
  const lists: Spot[][] = [];
  for (const element of section) {
    const items = listItems(element, slot, scene);
    if (items.length) lists.push(items);
    else if (lists.length && (scene.sizes.get(element) ?? 0) > LONGEST_HEADING) break;
  }
  return lists.flat();
}

function isHeadingOf(element: Element, size: number, slot: Slot): boolean {
  if (!size || size > LONGEST_HEADING) return false;
  const isBold = /^(?:p|div)$/.test(element.name) && /^(?:b|strong)$/.test(element.children[0]?.name ?? '');
  const isHeading = Boolean(element.flags & HEADING) || isBold || /^(?:summary|dt|legend)$/.test(element.name);
  const isTitled = isHeading || /title|head|label/i.test(classOf(element));
  return isTitled && headingFits(slot, visibleText(element));
}

const STEP_NUMBER = /^(?:\p{L}{3,8} )?(\d\d?)(?:[.):] ?| )(?=\D)/u;

/** Steps that count themselves lose their numbers, which the array's order keeps. */
function withoutNumbers(steps: Spot[]): Spot[] {
  const areCounted = steps.every(({ text = '' }, index) => Number(STEP_NUMBER.exec(text)?.[1]) === index + 1);
  return areCounted ? steps.map(({ element, text = '' }) => ({ element, text: text.replace(STEP_NUMBER, '') })) : steps;
}

/** Pages that print a list twice, or hold several, give few. The bound keeps the search linear. */
const MOST_CANDIDATES = 12;

/** The items under a heading or in a container that names the field. */
export function readScalars(slot: Slot, scene: Scene): Value[] | undefined {
  const named = scene.groups
    .filter(({ members: [first], isAside, size }) => first && !isAside && size < scene.size && isNamed(first, slot))
    .slice(0, MOST_CANDIDATES)
    .map(({ members, repeats }) => ({ repeats, scopes: members.filter((member) => isNamed(member, slot)) }));
  const sections = [...scene.sizes]
    .filter(([element, size]) => isHeadingOf(element, size, slot))
    .slice(0, MOST_CANDIDATES)
    .map(([element]) => sectionOf(element, scene));
  const isShort = SHORT_ITEMS.has(slot.concept ?? '');
  // A post that has tags carries classes such as `tag-food`, and is no container of them.
  const containers = named.filter(
    ({ scopes }) => !isShort || scopes.every((one) => (scene.sizes.get(one) ?? 0) < LONGEST_ITEM / 5),
  );
  const tiers: (() => Spot[][])[] = [
    () => containers.map(({ scopes }) => scopes.flatMap((scope) => listItems(scope, slot, scene))),
    () => sections.map((section) => firstLists(section, slot, scene)),
    () => containers.map(({ scopes, repeats }) => (repeats ? scopes.map((scope) => wholeItem(scope, scene)) : [])),
    () => [...containers.map(({ scopes }) => scopes), ...sections].map((scopes) => looseItems(scopes, slot, scene)),
  ];
  for (const tier of tiers) {
    for (const spots of tier()) {
      if (spots.some(({ text = '' }) => text.length > LONGEST_ITEM)) continue;
      const values = readSpots(slot.concept === 'instructions' ? withoutNumbers(spots) : spots, slot, scene).map(
        (value): Value => ({ ...value, method: 'label' }),
      );
      if (values.length < (isShort ? 1 : 2)) continue;
      return isShort || slot.concept === 'image'
        ? [...new Map(values.map((one) => [one.value, one])).values()]
        : values;
    }
  }
  return undefined;
}
