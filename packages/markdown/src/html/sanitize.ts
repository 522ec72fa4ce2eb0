import xss, { type IWhiteList } from 'xss';

const library: typeof import('xss') = Object.assign(Object.create(null), xss);
const { FilterXSS, escapeAttrValue, friendlyAttrValue, getDefaultWhiteList } = library;

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
const ALLOWED: IWhiteList = {
  ...getDefaultWhiteList(),
  ...Object.fromEntries(HEADINGS.map((tag) => [tag, ['id', 'align']])),
  a: ['href', 'title'],
  code: ['class'],
  div: ['align'],
  ol: ['start'],
  p: ['align'],
};

const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'cite', 'poster']);
/** A known scheme, or a relative address: one with no colon, and no entity that could hide one, in its first part. */
const SAFE_ADDRESS = /^(?:(?:https?|ftp|mailto|tel):|[^:&/?#]*(?:[/?#]|$))/i;
const RASTER_IMAGE = /^data:image\/(?:png|gif|jpeg|webp|avif);/i;
const TASK_BOX = /^<input type="checkbox" disabled(?: checked)? \/>$/;

// The library's own check of addresses would drop relative ones such as `guide.md`.
function safeAttrValue(tag: string, name: string, written: string): string {
  if (!ADDRESS_ATTRIBUTES.has(name)) return escapeAttrValue(written);
  const address = friendlyAttrValue(written.replaceAll('&amp;', '&'));
  const safe = SAFE_ADDRESS.test(address) || (tag === 'img' && RASTER_IMAGE.test(address));
  return safe ? escapeAttrValue(address.replaceAll('&', '&amp;')) : '';
}

const filter = new FilterXSS({
  whiteList: ALLOWED,
  stripIgnoreTag: true,
  stripIgnoreTagBody: ['script', 'style'],
  onTag: (_, html) => (TASK_BOX.test(html) ? html : undefined),
  safeAttrValue,
});

export const sanitize = (html: string): string => filter.process(html);
