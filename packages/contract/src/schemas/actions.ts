import Type, { type Static, type TProperties } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, CssSelector, Flag, OneOfStrings } from './builders.ts';

/** Enough for most feeds, and within the usual timeout. */
export const DEFAULT_SCROLLS = 50;

const Whole = (maximum: number) => Type.Integer({ minimum: 1, maximum });
const LongText = Type.String({ maxLength: LIMITS.actionTextLength });
const Step = <Name extends string, Properties extends TProperties>(type: Name, properties: Properties) =>
  Closed({ type: Type.Literal(type), ...properties });

export const screenshotProperties = {
  fullPage: Flag('The whole page, not only the window.', false),
  quality: Type.Optional(Type.Integer({ minimum: 1, maximum: 100, description: 'Gives a JPEG in place of a PNG.' })),
  viewport: Type.Optional(Closed({ width: Whole(7680), height: Whole(4320) })),
};
const Screenshot = Step('screenshot', screenshotProperties);
export type ScreenshotOptions = Omit<Static<typeof Screenshot>, 'type'>;

const Pdf = Step('pdf', {
  format: Type.Optional(
    OneOfStrings(['A0', 'A1', 'A2', 'A3', 'A4', 'A5', 'A6', 'Letter', 'Legal', 'Tabloid', 'Ledger'], {
      default: 'Letter',
    }),
  ),
  landscape: Flag('Turn the paper on its side.', false),
  scale: Type.Optional(Type.Number({ minimum: 0.1, maximum: 2, default: 1 })),
});
export type PdfPrintOptions = Omit<Static<typeof Pdf>, 'type'>;

const Action = Type.Union([
  Step('wait', { milliseconds: Type.Optional(Whole(LIMITS.waitForMs)), selector: Type.Optional(CssSelector) }),
  Step('click', { selector: CssSelector, all: Flag('Click every visible match.', false) }),
  Step('write', { text: LongText, selector: Type.Optional(CssSelector) }),
  Step('press', { key: Type.String({ minLength: 1, maxLength: 60 }) }),
  Step('scroll', {
    direction: Type.Optional(OneOfStrings(['down', 'up'], { default: 'down' })),
    selector: Type.Optional(CssSelector),
    untilEnd: Flag('Keep scrolling until no more content loads.', false),
    maxScrolls: Type.Optional(Type.Integer({ minimum: 1, maximum: LIMITS.scrolls, default: DEFAULT_SCROLLS })),
  }),
  Screenshot,
  Step('scrape', {}),
  Step('executeJavascript', { script: LongText }),
  Pdf,
]);
export type Action = Static<typeof Action>;

export const Actions = Type.Array(Action, {
  maxItems: LIMITS.actions,
  description: 'What to do in the browser before the page is read.',
});

export const ActionResults = Type.Object({
  screenshots: Type.Array(Type.String()),
  scrapes: Type.Array(Type.Object({ url: Type.String(), html: Type.String() })),
  javascriptReturns: Type.Array(Type.Object({ type: Type.String(), value: Type.Optional(Type.Unknown()) })),
  pdfs: Type.Array(Type.String()),
});
export type ActionResults = Static<typeof ActionResults>;

export const FileAnswer = {
  description: 'The file.',
  content: Object.fromEntries(
    ['image/png', 'image/jpeg', 'application/pdf'].map((type) => [type, { schema: Type.String({ format: 'binary' }) }]),
  ),
};

/** A screenshot or a PDF. */
export interface Capture {
  contentType: 'image/png' | 'image/jpeg' | 'application/pdf';
  bytes: Buffer;
  warning?: string;
}
