import { type Fonts, learnFonts } from './fonts.ts';
import { type Fragment, fragmentsOf, greatest, least, type Span } from './geometry.ts';
import { numbersOf, type PdfPage } from './library.ts';
import { applyLinks, type LinkArea, linkAreasOf } from './links.ts';

/** The text of a page that runs in one direction, turned upright. */
export interface Layer {
  fragments: Fragment[];
  top: number;
  bottom: number;
}

type Item = Extract<Awaited<ReturnType<PdfPage['getTextContent']>>['items'][number], { str: string }>;

/** Directions are rounded to this many a turn, so that the skewed lines of a recognised scan stay together. */
const DIRECTIONS = 12;
/** Bold is faked, and shadows are made, by drawing text again less than this many ems away. */
const OVERPRINT_SHIFT = 0.1;

function directionOf({ transform, dir }: Item): number {
  const [a = 1, b = 0] = numbersOf(transform);
  const turns = Math.atan2(b, a) / (2 * Math.PI) - (dir === 'ttb' ? 1 / 4 : 0);
  return (Math.round(turns * DIRECTIONS) + DIRECTIONS) % DIRECTIONS;
}

/** Ligatures and the radicals that fonts put in place of Han characters become the letters that they show. */
const cleanText = (text: string) =>
  text.replace(/[\u2f00-\u2fdf\ufb00-\ufdff\ufe70-\ufefc]/g, (form) => form.normalize('NFKC')).replace(/\p{Cc}/gu, '');

const repeats = (span: Span, previous: Span | undefined) =>
  span.text === previous?.text &&
  Math.hypot(span.left - previous.left, span.y - previous.y) < span.size * OVERPRINT_SHIFT;

function layerOf(items: Item[], direction: number, view: number[], areas: LinkArea[], fonts: Fonts): Layer {
  const angle = (2 * Math.PI * direction) / DIRECTIONS;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = (x: number, y: number) => ({ x: x * cos + y * sin, y: x * sin - y * cos });
  const turnBox = ([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[]) => {
    const corners = [turn(x1, y1), turn(x2, y2)];
    const [left, right] = [least(corners, ({ x }) => x), greatest(corners, ({ x }) => x)];
    return { left, right, top: least(corners, ({ y }) => y), bottom: greatest(corners, ({ y }) => y) };
  };
  const links = areas.map(({ address, corners }) => ({ address, ...turnBox(corners) }));
  const spans = items.map(({ str, transform, width, height, dir, fontName }): Span => {
    const [, , c = 0, d = 0, e = 0, f = 0] = numbersOf(transform);
    const { x, y } = turn(e, f);
    const right = x + Math.abs(dir === 'ttb' ? height : width);
    const font = fonts.get(fontName) ?? { bold: false, monospace: false };
    return { text: cleanText(str), left: x, right, y, size: Math.hypot(c, d) || 1, ...font };
  });
  const shown = spans.filter((span, index) => span.text && !repeats(span, spans[index - 1]));
  return { fragments: fragmentsOf(shown.flatMap((span) => applyLinks(span, links))), ...turnBox(view) };
}

export const charactersIn = ({ fragments }: Layer): number =>
  fragments.reduce((sum, { spans }) => spans.reduce((count, { text }) => count + text.length, sum), 0);

/** The direction with the most text comes first. */
export async function layersOf(page: PdfPage, fonts: Fonts): Promise<Layer[]> {
  const { items, styles } = await page.getTextContent();
  await learnFonts(page, Object.keys(styles), fonts);
  const areas = await linkAreasOf(page);
  const byDirection: Item[][] = Array.from({ length: DIRECTIONS }, () => []);
  for (const item of items) if ('str' in item && item.str.trim()) byDirection[directionOf(item)]?.push(item);
  return byDirection
    .flatMap((each, direction) => (each.length ? layerOf(each, direction, page.view, areas, fonts) : []))
    .sort((a, b) => charactersIn(b) - charactersIn(a));
}
