import { numbersOf, type PdfPage } from './library.ts';

/** A scanner's stamp or a page number is all the real text that a scanned page has. */
const MAX_STAMP_CHARACTERS = 40;
/** A scan fills most of its page; a figure with a caption does not. */
const MIN_COVERED_SHARE = 0.7;
/** With no text at all, any picture larger than a logo is what the page has to say. */
const MIN_PICTURE_SHARE = 0.05;
/** Letters that were turned into outlines make at least this many shapes. */
const MIN_OUTLINES = 50;

/** Whether the page is a picture, rather than text or blank. */
export async function isScanned(page: PdfPage, characters: number): Promise<boolean> {
  if (characters > MAX_STAMP_CHARACTERS) return false;
  const { OPS } = await (await import('unpdf')).getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList();
  // A picture is a unit square, so it shows in a transform that stretches a unit to its area.
  const saved: number[] = [];
  let [area, largest, shapes] = [1, 0, 0];
  for (const [index, operation] of fnArray.entries()) {
    if (operation === OPS.save) saved.push(area);
    else if (operation === OPS.restore) area = saved.pop() ?? 1;
    else if (operation === OPS.constructPath) shapes++;
    else if (operation === OPS.transform) {
      const [a = 1, b = 0, c = 0, d = 1] = numbersOf(argsArray[index]);
      area *= Math.abs(a * d - b * c);
      largest = Math.max(largest, area);
    }
  }
  const [left = 0, bottom = 0, right = 0, top = 0] = page.view;
  const share = largest / ((right - left) * (top - bottom));
  return characters > 0 ? share > MIN_COVERED_SHARE : share > MIN_PICTURE_SHARE || shapes >= MIN_OUTLINES;
}
