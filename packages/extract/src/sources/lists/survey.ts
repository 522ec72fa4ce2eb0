import { type Element, HEADING, isHidden, UNSEEN, walk } from '@sheaf/page';
import { joinAlike } from './families.ts';
import { classOf, selectorOf } from './names.ts';

/** Elements of one kind under ancestors of the same kinds, so that a grid's rows give one group of cards. */
export interface Group {
  members: Element[];
  /** The characters in all members. */
  size: number;
  /** Whether some are siblings. A card's parts repeat too, but only through their cards. */
  repeats: boolean;
  isAside: boolean;
  /** The last heading before the first member. */
  heading: Element | undefined;
}

export interface Survey {
  groups: Group[];
  /** The groups, and those that a page's sections make together when they show the same kind of card. */
  families: Group[];
  /** The characters in each element that a reader sees, in page order. Menus and footers are left out. */
  sizes: Map<Element, number>;
  size: number;
}

const NOT_CONTENT = /^(?:svg|select|nav|dialog)$/;
const FURNITURE_ROLE = /^(?:navigation|banner|contentinfo|menu|menubar|dialog|tablist)$/;
const FURNITURE =
  /(?:^|[\s_-])(?:(?:mega|sub|main)-?menu|nav|navbar|navigation|breadcrumbs?|pagination|cookies?|consent|facets?|drawer|mini-?cart|toc)(?:$|[\s_-])|(?:^|\s)(?:(?:site|page|global|main)[_-]{1,2})?footer(?:$|\s)|(?:^|\s)(?:site|global)-header/i;
const ASIDE = /sidebar|related|recommend|recently|upsell|cross-?sell|trending/i;
const CLONE = /(?:^|[\s-])(?:cloned?|duplicate)(?:$|\s)/;
/** A wrapper of most of the page may be called `has-sidebar` or `nav-closed`. */
const MOST_OF_PAGE = 0.5;

const isUnseen = (element: Element): boolean =>
  Boolean(element.flags & UNSEEN) ||
  NOT_CONTENT.test(element.name) ||
  (isHidden(element) && element.getAttribute('role') !== 'tabpanel');

interface Measures {
  sizes: Map<Element, number>;
  /** The elements around the page's headline or its `main`. */
  spine: Set<Element>;
}

function measure(root: Element): Measures {
  const sizes = new Map<Element, number>();
  const spine = new Set<Element>();
  const starts: number[] = [];
  let total = 0;
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) total += node.data.trim().length;
      else if (isUnseen(node)) return false;
      else starts.push(total);
      return true;
    },
    (element) => {
      sizes.set(element, total - (starts.pop() ?? 0));
      if (element.name === 'main' || element.name === 'h1') spine.add(element);
      if (element.parentNode && spine.has(element)) spine.add(element.parentNode);
    },
  );
  return { sizes, spine };
}

interface Kind extends Group {
  children: Map<string, Kind>;
  isInContent: boolean;
}

function surveyOf(root: Element): Survey {
  const measures = measure(root);
  const whole = measures.sizes.get(root) ?? 0;
  const survey: Survey = { groups: [], families: [], sizes: new Map(), size: 0 };
  const open: Kind[] = [];
  let heading: Element | undefined;
  walk(
    root,
    (node) => {
      const parent = open.at(-1);
      if (node.nodeType === 3) {
        if (!parent?.isAside) survey.size += node.data.trim().length;
        return true;
      }
      const size = measures.sizes.get(node);
      if (size === undefined) return false;
      const names = `${classOf(node)} ${node.getAttribute('id') ?? ''}`;
      const isPart = size < whole * MOST_OF_PAGE && !measures.spine.has(node);
      const isFrame = /^(?:header|footer)$/.test(node.name) && !parent?.isInContent;
      const isFurniture = isFrame || FURNITURE.test(names) || FURNITURE_ROLE.test(node.getAttribute('role') ?? '');
      if ((isPart && isFurniture) || CLONE.test(names)) return false;
      const isAside = Boolean(parent?.isAside) || (isPart && (node.name === 'aside' || ASIDE.test(names)));
      const key = `${selectorOf(node)} ${isAside}`;
      let kind = parent?.children.get(key);
      if (!kind) {
        const isInContent = parent?.isInContent || /^(?:main|article|section|li|blockquote)$/.test(node.name);
        kind = { members: [], size: 0, repeats: false, isAside, heading, children: new Map(), isInContent };
        parent?.children.set(key, kind);
        survey.groups.push(kind);
      }
      // Links in a sentence are no list.
      const isInProse = node.previousSibling?.nodeType === 3 && /[\p{L}\d]/u.test(node.previousSibling.data);
      kind.repeats ||= kind.members.at(-1)?.parentNode === node.parentNode && !isInProse;
      kind.members.push(node);
      kind.size += size;
      survey.sizes.set(node, size);
      if (node.flags & HEADING) heading = node;
      return open.push(kind);
    },
    () => open.pop(),
  );
  return { ...survey, families: [...survey.groups, ...joinAlike(survey)] };
}

const surveys = new WeakMap<Element, Survey>();

export function survey(root: Element): Survey {
  const known = surveys.get(root) ?? surveyOf(root);
  surveys.set(root, known);
  return known;
}
