import type { Span } from './geometry.ts';
import { fieldOf, type PdfPage } from './library.ts';

/** The weight of each font, by the name that PDF.js gives it within one file. */
export type Fonts = Map<string, Pick<Span, 'bold' | 'monospace'>>;

const BOLD = /bold|black|heavy|demi|-medi(?:ital)?$|CMBX|CMB\d|SFBX|-bd/i;
const MONOSPACE = /mono(?!type)|courier|consol|menlo|typewriter|CMS?L?TT|SFTT|NimbusMon/i;

/** A font's real name is known only once a page has been drawn with it, which is slow, so it is done once a font. */
export async function learnFonts(page: PdfPage, used: string[], fonts: Fonts): Promise<void> {
  const unknown = used.filter((id) => !fonts.has(id));
  if (unknown.length === 0) return;
  await page.getOperatorList();
  for (const id of unknown) {
    const name = page.commonObjs.has(id) ? String(fieldOf(page.commonObjs.get(id), 'name')) : '';
    fonts.set(id, { bold: BOLD.test(name), monospace: MONOSPACE.test(name) });
  }
}
