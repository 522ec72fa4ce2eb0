import Type from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Flag, OneOfStrings } from './builders.ts';

const PdfParser = Closed({
  type: Type.Literal('pdf'),
  maxPages: Type.Optional(Type.Integer({ minimum: 1, description: 'Read only this many pages.' })),
  pages: Flag("Also give each page's Markdown, in `pages`.", false),
  pageMarkdown: Flag('The older name of `pages`.'),
  pageMarkers: Flag('Put `<!-- page N -->` between the pages.', false),
  mode: Type.Optional(OneOfStrings(['fast', 'auto', 'ocr'], { description: '`ocr` is not offered.' })),
  blocks: Flag('Not offered.'),
});
export type PdfParser = Type.Static<typeof PdfParser>;

export const Parsers = Type.Array(
  Type.Union([OneOfStrings(['pdf', 'image']), PdfParser, Closed({ type: Type.Literal('image') })]),
  { maxItems: LIMITS.formats, default: ['pdf'], description: 'Without `pdf`, a PDF is returned as base64.' },
);
