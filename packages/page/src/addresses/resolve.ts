/** Schemes that run code or carry a document of their own, rather than point somewhere. */
const UNSAFE_SCHEME = /^(?:javascript|vbscript|data|blob|about|file):/;

const ANY_BASE = 'http://base.invalid/';

/** The absolute address, or undefined if it is missing, malformed or not safe to follow. With no base, a relative one stays. */
export function resolveUrl(address: string | undefined, base: string): string | undefined {
  if (address === undefined) return undefined;
  try {
    const { href } = new URL(address, base || undefined);
    return UNSAFE_SCHEME.test(href) ? undefined : href;
  } catch {
    return !base && URL.canParse(address, ANY_BASE) ? address.trim().replace(/[\t\n\r]/g, '') : undefined;
  }
}

export const isInlineImage = (address: string): boolean => /^data:image\//i.test(address);

export const resolveImageUrl = (address: string | undefined, base: string): string | undefined =>
  address && (isInlineImage(address) ? address : resolveUrl(address, base));
