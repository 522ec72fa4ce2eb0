import type { Element } from '../dom/nodes.ts';
import type { Page } from '../page.ts';
import { isSameSite } from './scripts.ts';
import { mayHoldContent } from './slots.ts';

const SIGN_IN = /sign-?in|log-?in|oauth|google_ads/i;
/** Players, forms and bars, by the words in their addresses. */
const ACCESSORY = /\b(?:embed|player|video|audio|comments?|likes?|widgets?|form|donate|ads?|panel)(?![a-z])/i;
/** A frame with a side shorter than this is a button or a pixel. */
const MIN_SIDE_PIXELS = 50;

const isSmall = (side: string | undefined) =>
  /^\d+(?:px)?$/.test(side ?? '') && Number.parseInt(side ?? '', 10) < MIN_SIDE_PIXELS;

/** Whether the frame may show part of the page's own text. Beside a text, a player or a form is taken not to. */
export function isContentFrame(frame: Element, page: Page, isBesideText: boolean): boolean {
  if (isSmall(frame.getAttribute('width')) || isSmall(frame.getAttribute('height'))) return false;
  if (frame.getAttribute('aria-hidden') === 'true' || !mayHoldContent(frame)) return false;
  const source = frame.getAttribute('src');
  if (!source || source === 'about:blank') return frame.hasAttribute('srcdoc');
  const isAccessory = isBesideText && (ACCESSORY.test(source) || frame.hasAttribute('allowfullscreen'));
  return !isAccessory && !SIGN_IN.test(`${source} ${frame.getAttribute('id')}`) && isSameSite(source, page);
}
