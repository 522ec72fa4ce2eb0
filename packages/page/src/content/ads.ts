import type { Element } from '../dom/nodes.ts';

/** Whole names only: `ad` inside `ad-free` or a classified's `ad-title` is no slot. */
const AD_NAME =
  /(?:^|\s)(?:ads?|adsbygoogle|advert|advertisement|adsense|ad[-_]?(?:slot|unit|banner|container|wrapper|box|placeholder)|(?:banner|sidebar|dfp|gpt|google)[-_]ads?|div-gpt-ad\S*|google_ads\S*|taboola\S*|outbrain)(?:\s|$)/i;
/** A slot holds a label at most. More text means content under an unlucky name. */
const MAX_SLOT_CHARACTERS = 300;

export const isNamedAsAd = (element: Element, className: string): boolean =>
  AD_NAME.test(className) || element.name === 'amp-ad' || AD_NAME.test(element.getAttribute('id') ?? '');

export const isSlotSized = (characters: number): boolean => characters <= MAX_SLOT_CHARACTERS;
