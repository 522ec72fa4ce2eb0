import { SheafError } from '../errors.ts';
import type { PdfParser } from '../schemas/parsers.ts';
import type { ScrapeOptionsInput } from '../schemas/scrape.ts';
import type { PdfOptions } from '../scrape-options.ts';

type Parser = Omit<PdfParser, 'type'> & { type: string };

/** How to read a PDF, or undefined when the caller wants its bytes. */
export function resolvePdfOptions(
  parsers: ScrapeOptionsInput['parsers'] = ['pdf'],
  warnings: string[],
): PdfOptions | undefined {
  const given: Parser[] = parsers.map((parser) => (typeof parser === 'string' ? { type: parser } : parser));
  if (given.some(({ type }) => type === 'image')) warnings.push('The image parser has no effect: Sheaf does no OCR.');
  const pdf = given.find(({ type }) => type === 'pdf');
  if (!pdf) return undefined;
  const { mode, blocks, maxPages, pages, pageMarkdown, pageMarkers = false } = pdf;
  if (mode === 'ocr')
    throw new SheafError('NOT_SUPPORTED', 'Sheaf does no OCR. Leave mode out, to read the text in the PDF.');
  if (blocks) throw new SheafError('NOT_SUPPORTED', "Sheaf does not offer a PDF's layout blocks. Use pages: true.");
  return { maxPages, pageMarkers, pages: pages ?? pageMarkdown ?? false };
}
