import { detach, type Element } from '../../../dom/nodes.ts';
import { HEADING } from '../../../dom/tags.ts';
import { isBlank } from '../../../dom/text.ts';
import { isFurniture } from './furniture.ts';

/** Furniture never holds most of a page's prose, so an element that does is a wrapper with a misleading name. */
const MAX_FURNITURE_SHARE = 0.5;
/** On a short page, though, a consent notice can outweigh the content. */
const MAX_NOTICE_CHARACTERS = 400;
/** A `<main>` with less of the prose than this is a banner or an empty shell. */
const MIN_MAIN_SHARE = 0.3;
/** Outside the content, a block of this many links and almost no other text is a menu. */
const MIN_MENU_LINKS = 3;
const MAX_MENU_PROSE_PER_LINK = 3;
/** Longer links are titles. */
const MAX_MENU_LABEL_CHARACTERS = 20;

interface Measure {
  /** Characters outside links. */
  prose: number;
  links: number;
  /** Characters inside links. */
  linked: number;
  holdsHeading: boolean;
  holdsTitle: boolean;
}

interface Survey {
  furniture: (Measure & { element: Element })[];
  main?: Measure & { element: Element };
}

const isMain = (element: Element) => element.name === 'main' || element.getAttribute('role') === 'main';

const isMenu = ({ name }: Element, { prose, links, linked, holdsHeading }: Measure) =>
  name === 'div' &&
  !holdsHeading &&
  links >= MIN_MENU_LINKS &&
  prose <= links * MAX_MENU_PROSE_PER_LINK &&
  linked <= links * MAX_MENU_LABEL_CHARACTERS;

/** Links under a heading are that heading's content, as on an index page. */
function followsHeading(element: Element): boolean {
  let node = element.previousSibling;
  while (node?.nodeType === 3 && isBlank(node.data)) node = node.previousSibling;
  return node?.nodeType === 1 && (node.flags & HEADING) !== 0;
}

function measure(element: Element, inContent: boolean, survey: Survey): Measure {
  const total = { prose: 0, links: 0, linked: 0, holdsHeading: (element.flags & HEADING) !== 0, holdsTitle: false };
  const main = isMain(element);
  const holdsContent = inContent || main || element.name === 'article';
  const surveyed = survey.furniture.length;
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === 3) {
      total.prose += node.data.trim().length;
      continue;
    }
    const child = measure(node, holdsContent, survey);
    total.prose += child.prose;
    total.links += child.links;
    total.linked += child.linked;
    total.holdsHeading ||= child.holdsHeading;
    total.holdsTitle ||= child.holdsTitle;
  }
  // The class names in highlighted code say nothing of the page, and a heading's button holds its text.
  if (element.name === 'pre' || element.flags & HEADING) survey.furniture.length = surveyed;
  if (element.name === 'a') return { ...total, prose: 0, links: 1, linked: total.prose };
  total.holdsTitle ||= main || (element.name === 'h1' && total.prose > 0);
  if (main && total.prose > (survey.main?.prose ?? 0)) survey.main = { ...total, element };
  if (
    !total.holdsTitle &&
    (isFurniture(element, inContent) || (!holdsContent && isMenu(element, total) && !followsHeading(element)))
  ) {
    survey.furniture.push({ ...total, element });
  }
  return total;
}

/** Prunes the body of what its markup calls furniture, and of nothing else. A page with text always keeps some. */
export function dropFurniture(body: Element): Element {
  const survey: Survey = { furniture: [] };
  const { prose } = measure(body, false, survey);
  const main = survey.main && survey.main.prose >= prose * MIN_MAIN_SHARE ? survey.main : undefined;
  const root = main?.element ?? body;
  const whole = main?.prose ?? prose;
  const dropped = new Set<Element>();
  for (const { element, prose } of survey.furniture) {
    if (prose <= whole * MAX_FURNITURE_SHARE || prose <= MAX_NOTICE_CHARACTERS) dropped.add(element);
  }
  if (!hasTextOutside(root, dropped)) return root;
  for (const element of dropped) detach(element);
  return root;
}

function hasTextOutside(element: Element, dropped: ReadonlySet<Element>): boolean {
  return element.childNodes.some((node) =>
    node.nodeType === 3 ? !isBlank(node.data) : !dropped.has(node) && hasTextOutside(node, dropped),
  );
}
