import type { Element } from '../../../dom/nodes.ts';
import { BLOCK, HEADING, TABLE_PART } from '../../../dom/tags.ts';

const TAGS = new Set(['nav', 'aside', 'dialog', 'select']);
const ROLES = new Set([
  'navigation',
  'banner',
  'contentinfo',
  'complementary',
  'dialog',
  'alertdialog',
  'search',
  'menu',
]);
const NAMES =
  /(?:^|[\s_-])(?:nav|navbar|navigation|menu|sidebar|breadcrumbs?|cookies?|consent|gdpr|modal|popup|newsletter|subscribe|advert|advertisement|share|sharing|social|related|pagination|skip|(?:site|global)[-_]?header|footer)(?:$|[\s_-])/i;
/** Such names tell of the layout or of a post's tags, not of the element. */
const STATES = /(?:^|\s)(?:has|with|no|is|tag|category)[-_]\S+/gi;
const ASIDE_CONTENT = /note|admonition|callout|warning|tip/i;

/** Whether the markup calls the element a part of the site rather than of this page. */
export function isFurniture(element: Element, inContent: boolean): boolean {
  const { name, flags } = element;
  if (name === 'header' || name === 'footer') return !inContent;
  if (name === 'button') return !element.hasAttribute('aria-expanded') && element.getAttribute('role') !== 'tab';
  const className = element.getAttribute('class') ?? '';
  if (TAGS.has(name)) return !(name === 'aside' && ASIDE_CONTENT.test(className));
  if (!(flags & BLOCK) || flags & (HEADING | TABLE_PART) || name === 'dt' || name === 'dd') return false;
  if (ROLES.has(element.getAttribute('role') ?? '')) return true;
  // The id of a section is often made from its heading.
  const names = name === 'section' ? className : `${className} ${element.getAttribute('id') ?? ''}`;
  return NAMES.test(names) && NAMES.test(names.replace(STATES, ' '));
}
