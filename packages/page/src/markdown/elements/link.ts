import { resolveUrl } from '../../addresses/resolve.ts';
import type { Element } from '../../dom/nodes.ts';
import { HEADING } from '../../dom/tags.ts';
import { hasText } from '../../dom/text.ts';
import { findElement } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';

/** The sign of a heading's permalink, or of the way back from a footnote. */
const JUMP_SIGN = /^\s*(?:[#¶§↩↑^]|🔗)[\ufe0e\ufe0f]?\s*$/u;

const isTitle = (element: Element) => (element.flags & HEADING) !== 0 && hasText(element);

export const link: ElementReader = (element, flow) => {
  const { line } = flow;
  const href = element.getAttribute('href');
  if (href?.includes('#') && JUMP_SIGN.test(element.textContent)) return;
  const address = href === '#' ? undefined : resolveUrl(href, flow.baseUrl);
  if (!address) return flow.readChildren(element);
  const { cardLink } = flow;
  const heading = findElement(element, isTitle);
  const continued = line.last?.link?.address === address ? line.last.link : undefined;
  // Links that touch are set apart by their style, as in a menu, unless they are halves of one link.
  if (line.last?.link && line.last.kind === 'text' && !continued) line.space();
  if (heading) flow.cardLink = { heading, address };
  else line.link = continued ?? { address };
  flow.readChildren(element);
  line.link = undefined;
  flow.cardLink = cardLink;
};
