import { SheafError } from '@sheaf/contract';
import { corruptFile } from '../errors.ts';
import type { Fonts } from './fonts.ts';
import { splitBefore } from './geometry.ts';
import type { Pdf } from './library.ts';
import { isScanned } from './scans.ts';
import { charactersIn, type Layer, layersOf } from './spans.ts';

export interface PageText {
  layers: Layer[];
  fault?: 'scanned' | 'damaged';
}

async function readPage(pdf: Pdf, pageNumber: number, fonts: Fonts): Promise<PageText> {
  try {
    const page = await pdf.getPage(pageNumber);
    const layers = await layersOf(page, fonts);
    const scanned = await isScanned(page, layers[0] ? charactersIn(layers[0]) : 0);
    page.cleanup();
    return scanned ? { layers, fault: 'scanned' } : { layers };
  } catch {
    return { layers: [], fault: 'damaged' };
  }
}

export async function readPages(pdf: Pdf, count: number): Promise<PageText[]> {
  const fonts: Fonts = new Map();
  const pages: PageText[] = [];
  while (pages.length < count) pages.push(await readPage(pdf, pages.length + 1, fonts));
  return pages;
}

/** Such as `2, 5-9`. */
function pagesWith(pages: PageText[], fault: PageText['fault']): string {
  const numbers = pages.flatMap((page, index) => (page.fault === fault ? index + 1 : []));
  return splitBefore(numbers, (number, previous) => number > previous + 1)
    .map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0]))
    .join(', ');
}

/** Warnings for the text that could not be read, or an error if that is all of it. */
export function reportFaults(pages: PageText[], missingTables: ReadonlySet<string>): string[] {
  const [scanned, damaged] = [pagesWith(pages, 'scanned'), pagesWith(pages, 'damaged')];
  const unmapped =
    missingTables.size > 0 &&
    `Text in fonts that need a character table from outside the PDF (${[...missingTables].join(', ')}) could not be read. Export the file again with its fonts embedded.`;
  if (pages.every(({ layers, fault }) => fault || layers.length === 0)) {
    if (unmapped) throw new SheafError('SCRAPE_UNSUPPORTED_FILE_ERROR', unmapped);
    if (scanned) {
      throw new SheafError(
        'SCRAPE_FILE_SCANNED',
        'The PDF is scanned: its pages are pictures, with no text to read. Run it through OCR and send the result.',
      );
    }
    if (damaged || pages.length === 0) throw corruptFile('PDF');
    return ['The PDF has no text: its pages are blank or damaged.'];
  }
  return [
    scanned && `These pages of the PDF are scans or pictures, whose text needs OCR: ${scanned}.`,
    damaged && `These pages of the PDF are damaged and were left out: ${damaged}.`,
    unmapped,
  ].flatMap((warning) => warning || []);
}
