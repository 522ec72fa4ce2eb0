import { LIMITS, SheafError } from '@sheaf/contract';
import { parseHtml } from '../../dom/parse.ts';
import type { DocumentInput, Reading } from '../../read/types.ts';
import { pageHtml, readConverted, wholeMarkdown } from '../page-html.ts';
import { blocksOf } from './blocks.ts';
import { regionsOf } from './columns.ts';
import { dropFurniture } from './furniture.ts';
import { blocksToHtml, headingSizesOf } from './html.ts';
import { withPdf } from './library.ts';
import { type PageText, readPages, reportFaults } from './pages.ts';
import { propertiesOf } from './properties.ts';
import { bodyStyleOf, typographyOf } from './style.ts';

function layOut(pages: PageText[]): { whole: string; byPage: string[] } {
  const fragments = pages.flatMap(({ layers }) => layers.flatMap((layer) => layer.fragments));
  const body = bodyStyleOf(fragments.flatMap(({ spans }) => spans));
  dropFurniture(
    pages.map(({ layers }) => layers[0]),
    body.size,
  );
  const regions = pages.map(({ layers }) => layers.flatMap((layer) => regionsOf(layer.fragments)));
  const type = typographyOf(regions.flat(), body);
  const blocks = regions.map((page) => page.flatMap((lines) => blocksOf(lines, type)));
  const headingSizes = headingSizesOf(blocks.flat(), type);
  return {
    whole: blocksToHtml(blocks.flat(), type, headingSizes),
    byPage: blocks.map((page) => blocksToHtml(page, type, headingSizes)),
  };
}

export const readPdf = ({ body, url, pdf: options = {} }: DocumentInput): Promise<Reading> =>
  withPdf(body, async (pdf, missingTables) => {
    const totalPages = pdf.numPages;
    const numPages = Math.min(totalPages, options.maxPages ?? totalPages);
    if (numPages > LIMITS.pdfPages) {
      throw new SheafError(
        'SCRAPE_PAGE_TOO_COMPLEX',
        `The PDF has ${totalPages} pages, and the limit is ${LIMITS.pdfPages}. Set maxPages, or split the file.`,
      );
    }
    const pages = await readPages(pdf, numPages);
    const warnings = reportFaults(pages, missingTables);
    const { whole, byPage } = layOut(pages);
    const reading = readConverted(pageHtml(whole, await propertiesOf(pdf)), url, 'application/pdf');
    const pdfPages = byPage.map((html, index) => ({
      pageNumber: index + 1,
      markdown: wholeMarkdown(parseHtml(html), url),
    }));
    if (options.pageMarkers) {
      const marked = pdfPages.map(({ pageNumber, markdown }) => `<!-- page ${pageNumber} -->\n\n${markdown}`.trim());
      reading.markdown = marked.join('\n\n');
    }
    return { ...reading, warnings: [...reading.warnings, ...warnings], numPages, totalPages, pdfPages };
  });
