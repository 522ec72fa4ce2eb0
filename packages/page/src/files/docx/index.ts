import { decode } from '../../read/decode.ts';
import { DOCX } from '../../read/media-types.ts';
import type { Reading } from '../../read/types.ts';
import { corruptFile } from '../errors.ts';
import { type Properties, pageHtml, readConverted } from '../page-html.ts';
import { childText, parseXml } from '../xml.ts';
import { type Parts, unpack } from './archive.ts';

const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  "p[style-name='Intense Quote'] => blockquote > p:fresh",
  "p[style-name='Source Code'] => pre:separator('\\n')",
  "p[style-name='Code'] => pre:separator('\\n')",
  "p[style-name='HTML Preformatted'] => pre:separator('\\n')",
  "r[style-name='Verbatim Char'] => code",
  "r[style-name='Emphasis'] => em",
];

function propertiesOf(parts: Parts): Properties {
  const textOf = (name: string) => decode(Buffer.from(parts[name] ?? []));
  const core = parseXml(textOf('docProps/core.xml'));
  return {
    title: childText(core, 'dc:title'),
    author: childText(core, 'dc:creator'),
    date: childText(core, 'dcterms:created'),
    description: childText(core, 'dc:description', 'dc:subject'),
    keywords: childText(core, 'cp:keywords'),
    language:
      childText(core, 'dc:language') ?? /<w:lang [^<>]{0,200}?w:val="([\w-]+)"/.exec(textOf('word/styles.xml'))?.[1],
  };
}

/** Word seldom marks a table's first row as its header, though it nearly always is one. */
function withTableHeads(html: string): string {
  const [before = '', ...tables] = html.split('<table>');
  const marked = tables.map((table) => {
    const end = table.indexOf('</tr><tr>');
    return end < 0 || !table.startsWith('<tr>') || table.lastIndexOf('</table>', end) >= 0
      ? table
      : `<thead>${table.slice(0, end)}</tr></thead>${table.slice(end + '</tr>'.length)}`;
  });
  return [before, ...marked].join('<table>');
}

/** A file has no fragments to link to, so footnote marks and cross-references stay as text. */
const withoutJumps = (html: string) => html.replace(/ <a href="#[^"]*">↑<\/a>|(<a) href="#[^"]*"/g, '$1');

export async function readDocx(bytes: Buffer, url: string): Promise<Reading> {
  const parts = await unpack(bytes);
  const [{ default: mammoth }, { zipSync }] = await Promise.all([import('mammoth'), import('fflate')]);
  // Packed anew, so that the converter meets only what was measured.
  const buffer = Buffer.from(zipSync(parts, { level: 0 }));
  const { value } = await mammoth
    .convertToHtml({ buffer }, { styleMap: STYLES, includeEmbeddedStyleMap: false, externalFileAccess: false })
    .catch(() => {
      throw corruptFile('DOCX');
    });
  return readConverted(pageHtml(withTableHeads(withoutJumps(value)), propertiesOf(parts)), url, DOCX);
}
