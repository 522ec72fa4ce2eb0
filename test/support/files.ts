import { strToU8, zipSync } from 'fflate';

/** Text at a place on a Letter page. `y` is the baseline, in points from the top. */
export interface PdfText {
  text: string;
  x: number;
  y: number;
  size?: number;
  font?: 'regular' | 'bold' | 'code';
  link?: string;
  /** Turns the text to run up the page. */
  turned?: boolean;
}

export interface PdfSettings {
  /** Such as `{ Title: 'Report' }`. */
  info?: Record<string, string>;
  /** Asks for a password. */
  locked?: boolean;
}

/** A page that is one picture, as from a scanner. */
export const SCAN = 'scan';
type PdfPage = (string | PdfText)[] | typeof SCAN;

const PAGE_HEIGHT = 792;
const FONTS = { regular: 'Helvetica', bold: 'Helvetica-Bold', code: 'Courier' };

const literal = (text: string) => `(${text.replace(/[\\()]/g, '\\$&').replaceAll('•', '\x95')})`;

/** A plain string is a paragraph of one line, or a heading if it starts with `# `. */
function place(line: string | PdfText, index: number): PdfText {
  if (typeof line !== 'string') return line;
  const at = { x: 72, y: 100 + index * 24 };
  return line.startsWith('# ') ? { ...at, text: line.slice(2), size: 18, font: 'bold' } : { ...at, text: line };
}

const draw = ({ text, x, y, size = 11, font = 'regular', turned }: PdfText) =>
  `BT /${font} ${size} Tf ${turned ? '0 1 -1 0' : '1 0 0 1'} ${x} ${PAGE_HEIGHT - y} Tm ${literal(text)} Tj ET`;

function annotate({ text, x, y, size = 11, link }: PdfText): string {
  const box = [x, PAGE_HEIGHT - y - 2, x + (text.length * size) / 2, PAGE_HEIGHT - y + size].join(' ');
  return link ? `<< /Subtype /Link /Rect [${box}] /A << /S /URI /URI ${literal(link)} >> >>` : '';
}

/** A PDF of Latin-1 text. A page holds up to 28 plain lines. */
export function makePdf(pages: PdfPage[], { info = {}, locked = false }: PdfSettings = {}): Buffer {
  const objects = ['<< /Type /Catalog /Pages 2 0 R /Lang (en) >>', ''];
  const add = (object: string) => `${objects.push(object)} 0 R`;
  const stream = (data: string, entries = '') =>
    add(`<< ${entries} /Length ${data.length} >>\nstream\n${data}\nendstream`);
  const fonts = Object.entries(FONTS).map(
    ([key, name]) =>
      `/${key} ${add(`<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`)}`,
  );
  const picture = stream('\x80', '/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8');
  const resources = add(`<< /Font << ${fonts.join(' ')} >> /XObject << /Scan ${picture} >> >>`);
  const kids = pages.map((page) => {
    const texts = page === SCAN ? [] : page.map(place);
    const contents = stream(page === SCAN ? 'q 612 0 0 792 0 0 cm /Scan Do Q' : texts.map(draw).join('\n'));
    const links = texts.map(annotate).join(' ');
    return add(`<< /Type /Page /Parent 2 0 R /Resources ${resources} /Contents ${contents} /Annots [${links}] >>`);
  });
  objects[1] = `<< /Type /Pages /MediaBox [0 0 612 ${PAGE_HEIGHT}] /Count ${kids.length} /Kids [${kids.join(' ')}] >>`;
  const fields = Object.entries(info).map(([name, value]) => `/${name} ${literal(value)}`);
  const key = `<${'ab'.repeat(32)}>`;
  const lock = locked
    ? `/Encrypt ${add(`<< /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`)} /ID [${key} ${key}]`
    : '';
  const trailer = `/Root 1 0 R /Info ${add(`<< ${fields.join(' ')} >>`)} ${lock}`;
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${objects.length + 1} ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, 'latin1');
}

/** A paragraph (`# ` and `## ` make headings, `- ` and `1. ` list items), the rows of a table, or Word's own XML. */
type DocxBlock = string | string[][] | { xml: string };

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const WORD = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="${OFFICE}/relationships"`;
const listed = (id: number) => `<w:numPr><w:ilvl w:val="0"/><w:numId w:val="${id}"/></w:numPr>`;
const PARAGRAPH_STYLES = new Map([
  ['# ', '<w:pStyle w:val="Heading1"/>'],
  ['## ', '<w:pStyle w:val="Heading2"/>'],
  ['- ', listed(1)],
  ['1. ', listed(2)],
]);

const escapeXml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function blockXml(block: DocxBlock): string {
  if (Array.isArray(block)) {
    const rows = block.map((row) => `<w:tr>${row.map((cell) => `<w:tc>${blockXml(cell)}</w:tc>`).join('')}</w:tr>`);
    return `<w:tbl>${rows.join('')}</w:tbl>`;
  }
  if (typeof block !== 'string') return block.xml;
  const [mark, style] = [...PARAGRAPH_STYLES].find(([each]) => block.startsWith(each)) ?? ['', ''];
  return `<w:p><w:pPr>${style}</w:pPr><w:r><w:t>${escapeXml(block.slice(mark.length))}</w:t></w:r></w:p>`;
}

export interface DocxSettings {
  title?: string;
  author?: string;
  created?: string;
  /** Where `r:id="link"` leads. */
  link?: string;
  /** The text of footnote 1. */
  footnote?: string;
  /** More files for the archive. */
  parts?: Record<string, Uint8Array>;
}

export function makeDocx(blocks: DocxBlock[], settings: DocxSettings = {}): Buffer {
  const { title = '', author = '', created = '', link = '', footnote = '', parts } = settings;
  const numbering = ['bullet', 'decimal'].map(
    (format, index) =>
      `<w:abstractNum w:abstractNumId="${index}"><w:lvl w:ilvl="0"><w:numFmt w:val="${format}"/></w:lvl></w:abstractNum>` +
      `<w:num w:numId="${index + 1}"><w:abstractNumId w:val="${index}"/></w:num>`,
  );
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${OFFICE}/relationships/${type}" Target="${escapeXml(target)}"/>`;
  const relations = (...each: string[]) =>
    `<Relationships xmlns="${PACKAGE}/relationships">${each.join('')}</Relationships>`;
  const files = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="png" ContentType="image/png"/></Types>`,
    '_rels/.rels': relations(relation('main', 'officeDocument', 'word/document.xml')),
    'word/_rels/document.xml.rels': relations(
      relation('link', 'hyperlink', link),
      relation('picture', 'image', 'media/1.png'),
    ),
    'word/document.xml': `<w:document ${WORD}><w:body>${blocks.map(blockXml).join('')}</w:body></w:document>`,
    'word/numbering.xml': `<w:numbering ${WORD}>${numbering.join('')}</w:numbering>`,
    'word/footnotes.xml': `<w:footnotes ${WORD}><w:footnote w:id="1">${blockXml(footnote)}</w:footnote></w:footnotes>`,
    'docProps/core.xml':
      `<cp:coreProperties><dc:title>${escapeXml(title)}</dc:title><dc:creator>${escapeXml(author)}</dc:creator>` +
      `<dcterms:created>${created}</dcterms:created></cp:coreProperties>`,
  };
  const entries = Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync({ ...Object.fromEntries(entries), ...parts }));
}
