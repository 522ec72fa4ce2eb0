import { type Capture, LIMITS, type PdfPrintOptions, type ScreenshotOptions } from '@sheaf/contract';
import { within } from '../../waiting.ts';
import { bounded, step, stepFault, type Turn } from './step.ts';

/** Many viewers cannot open a taller image. */
const MAX_HEIGHT = 16_384;
/** An 8K screen, which takes 130 MB to draw. */
const MAX_PIXELS = 7680 * 4320;
/** An image that takes longer is left out of the picture. */
const IMAGES_MS = 3000;
const LOAD_IMAGES = `Promise.allSettled(Array.from(document.images, (image) => {
  image.loading = 'eager';
  return image.decode();
})).then(() => {})`;
const PAGE_HEIGHT = 'Math.max(document.documentElement.scrollHeight, document.body?.scrollHeight ?? 0)';

function checked(capture: Capture, cure: string): Capture {
  if (capture.bytes.length <= LIMITS.captureBytes) return capture;
  throw stepFault(`The file would be larger than ${LIMITS.captureBytes} bytes. ${cure}`);
}

async function shoot({ tab: { page } }: Turn, { fullPage, quality }: ScreenshotOptions): Promise<Capture> {
  const type = quality === undefined ? 'png' : 'jpeg';
  const width = page.viewportSize()?.width ?? 1;
  const height = Math.min(MAX_HEIGHT, Math.floor(MAX_PIXELS / width));
  if (fullPage) await within(IMAGES_MS, page.evaluate(LOAD_IMAGES));
  const isCut = fullPage && Number(await page.evaluate(PAGE_HEIGHT)) > height;
  // A phone lays a page out wider than its screen.
  const clip = fullPage
    ? { x: 0, y: 0, width: Math.min(Number(await page.evaluate('innerWidth')), width * 3), height }
    : undefined;
  const bytes = await page.screenshot({ type, quality, fullPage, clip, timeout: 0 });
  const warning = isCut ? `The screenshot shows only the first ${height} pixels of the page.` : undefined;
  return checked({ contentType: `image/${type}`, bytes, warning }, 'Set quality, or leave out fullPage.');
}

/** A PNG, or a JPEG if `quality` is given. */
export async function screenshot(turn: Turn, options: ScreenshotOptions): Promise<Capture> {
  const { page } = turn.tab;
  const usual = page.viewportSize();
  const { viewport } = options;
  if (viewport) await step(turn, () => page.setViewportSize(viewport));
  try {
    return await bounded(turn, () => shoot(turn, options));
  } finally {
    if (viewport && usual) await step(turn, () => page.setViewportSize(usual));
  }
}

export const printPdf = (turn: Turn, { format = 'Letter', landscape, scale }: PdfPrintOptions): Promise<Capture> =>
  bounded(turn, async () => {
    const { page } = turn.tab;
    await within(IMAGES_MS, page.evaluate(LOAD_IMAGES));
    const bytes = await page.pdf({ format, landscape, scale, printBackground: true });
    return checked({ contentType: 'application/pdf', bytes }, 'Take a screenshot instead.');
  });
