import { type Element, findElement, HEADING, visibleText } from '@sheaf/page';
import type { Field } from '../fields/index.ts';
import { Card } from './card.ts';
import { outermost } from './items.ts';
import { classOf, headingFits, isNamed } from './names.ts';
import { linkOf, type Row, type Scene, type Slot } from './spot.ts';
import type { Group } from './survey.ts';
import { linkAt } from './title.ts';

/** Groups are tried from the largest down, each on a few of its members. */
const MOST_GROUPS = 16;
const SAMPLES = 6;
/** On average, a card says at least this much, and a section of the page more than that. */
const SHORTEST_CARD = 12;
const LONGEST_CARD = 10_000;
/** A list with this share of the page's text is what the page is about. */
const MAIN_SHARE = 0.25;
/** A list's name may stand on its items or on these many wrappers. */
const NAMED_LEVELS = 4;
const NAMED_WEIGHT = 3;
const ASIDE_WEIGHT = 0.2;
/** A card may link to its section and its author as well as to its item. */
const MOST_LINKED_HEADINGS = 2;
const MOST_LINKS = 4;
const MOST_CAPTIONS = 4;
/** A page with less text than this in its list is a shell that scripts have yet to fill. */
const SMALLEST_MAIN = 60;
/** Nearly any box has these, so they do not tell what it is. */
const COMMON = new Set(['title', 'jobTitle', 'question', 'url', 'image', 'description', 'body', 'answer']);
const NEVER_CARDS = /^(?:p|span|td|th|tbody|h\d|br|b|strong|em|i|label|button|ul|ol|dd|dt|pre|code)$/;

function isCalled({ members: [first], heading }: Group, list: Field): boolean {
  let element: Element | null | undefined = first;
  for (let level = 0; element && level < NAMED_LEVELS; level++, element = element.parentNode) {
    if (element.name !== 'body' && isNamed(element, list)) return true;
  }
  return heading !== undefined && headingFits(list, visibleText(heading));
}

function samplesOf(members: Element[]): Element[] {
  const step = Math.ceil(members.length / SAMPLES);
  return members.filter((_, index) => index % step === 0);
}

/** Whether the element holds several items: headings that lead to different places, or a list of links. */
function isSection(element: Element, { sizes }: Scene): boolean {
  const headings = outermost(element, sizes, ({ flags }) => flags & HEADING);
  const targets = headings.flatMap((heading) => linkAt(heading, element)?.getAttribute('href') ?? []);
  const links = outermost(element, sizes, (one) => linkOf(one) && (sizes.get(one) ?? 0) >= SHORTEST_CARD);
  const linked = links.reduce((sum, link) => sum + (sizes.get(link) ?? 0), 0);
  const isLinkList = new Set(links.map(linkOf)).size > MOST_LINKS && linked * 2 > (sizes.get(element) ?? 0);
  return new Set(targets).size > MOST_LINKED_HEADINGS || isLinkList;
}

/** Would-be titles that are the same in every card, such as "Brand name". */
function captionsOf(samples: Element[], scene: Scene): Set<string> {
  const captions = new Set<string>();
  while (samples.length > 2 && captions.size < MOST_CAPTIONS) {
    const titles = samples.map((member) => new Card(member, scene, captions).title);
    const [text, ...others] = new Set(titles.map((title) => title && visibleText(title)));
    if (!text || others.length) break;
    captions.add(text);
  }
  return captions;
}

/** Zero when the group does not clearly hold what the list asks for. */
function scoreOf(group: Group, list: Field, slots: Slot[], scene: Scene): number {
  const { members, size, isAside } = group;
  const isNamedList = isCalled(group, list);
  if (!isNamedList && (list.concept || isAside)) return 0;
  const samples = samplesOf(members);
  if (samples.filter((member) => isSection(member, scene)).length * 2 >= samples.length) return 0;
  const captions = captionsOf(samples, scene);
  const rows = samples.map((member) => new Card(member, scene, captions).read(slots));
  const usual = slots.filter(({ name }) => rows.filter((row) => row.has(name)).length * 2 > rows.length);
  const telling = usual.filter(({ concept }) => !COMMON.has(concept ?? '')).length;
  const required = list.shape.as('array')?.item().as('object')?.required;
  const lacksRequired = slots.some((slot) => required?.has(slot.name) && !usual.includes(slot));
  const isLinked = usual.some(({ concept }) => concept === 'url');
  const isMain =
    members.length > 2 &&
    size >= Math.max(SMALLEST_MAIN, scene.size * MAIN_SHARE) &&
    (usual.length === slots.length || (isLinked && (usual.length > 2 || members.length > SAMPLES)));
  const isEnough = usual.length >= Math.min(slots.length, Math.max(2, slots.length / 3));
  // Goods without a price are as likely to be the shop's departments.
  const lacksPrice = slots.some((slot) => slot.concept === 'price' && !usual.includes(slot));
  if (!isEnough || lacksRequired || !(isNamedList || telling || (isMain && !lacksPrice))) return 0;
  const found = rows.reduce((sum, row) => sum + row.size, 0) / rows.length + telling;
  const weight =
    (isNamedList ? NAMED_WEIGHT : 1) *
    (isAside || /carousel|slide|swiper/i.test(classOf(samples[0] ?? scene.page.root)) ? ASIDE_WEIGHT : 1);
  return found ** 2 * Math.sqrt(size) * Math.log(members.length) * weight;
}

/** A carousel repeats its cards, and a page may show one in two rows. */
function distinct(members: Element[]): Element[] {
  const seen = new Set<string>();
  return members.filter((member) => {
    const link = linkOf(member) ? member : findElement(member, (inner) => Boolean(linkOf(inner)));
    const key = `${link && linkOf(link)} ${visibleText(member)}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The items of the group of like elements that fits the fields best. */
export function readCards(list: Field, slots: Slot[], scene: Scene): { rows: Row[]; item: Element } | undefined {
  const groups = scene.families.filter(({ repeats, members, size }) => {
    const average = size / members.length;
    return repeats && average >= SHORTEST_CARD && average <= LONGEST_CARD && !NEVER_CARDS.test(members[0]?.name ?? '');
  });
  const [best] = groups
    .sort((a, b) => b.size - a.size)
    .filter((group, index) => index < MOST_GROUPS || isCalled(group, list))
    .slice(0, 2 * MOST_GROUPS)
    .map((group) => ({ group, score: scoreOf(group, list, slots, scene) }))
    .sort((a, b) => b.score - a.score);
  const item = best?.group.members[0];
  if (!best?.score || !item) return undefined;
  const members = distinct(best.group.members);
  const captions = captionsOf(samplesOf(members), scene);
  const rows = members.flatMap((member) => {
    const card = new Card(member, scene, captions);
    const row = card.read(slots);
    // A banner among the cards gives a field at most, and seldom has a heading.
    const isItem = row.size > 1 || slots.length < 3 || (card.title && card.title.flags & HEADING);
    return row.size && isItem ? [row] : [];
  });
  return { rows, item };
}
