import type { Properties } from '../page-html.ts';
import { fieldOf, type Pdf } from './library.ts';

/** What programs write when the author gave no title. */
const PLACEHOLDER = /^(?:untitled|unknown|about:blank|\(?anonymous\)?)$/i;

export async function propertiesOf(pdf: Pdf): Promise<Properties> {
  const { info, metadata } = await pdf.getMetadata().catch(() => ({ info: undefined, metadata: undefined }));
  const read = (name: string, xmpName: string) =>
    [fieldOf(info, name), metadata?.get(xmpName)]
      .map((value: unknown) => (Array.isArray(value) ? value.join(', ') : value))
      .find((value): value is string => typeof value === 'string' && value.trim() !== '' && !PLACEHOLDER.test(value));
  return {
    title: read('Title', 'dc:title'),
    author: read('Author', 'dc:creator'),
    description: read('Subject', 'dc:description'),
    keywords: read('Keywords', 'pdf:keywords'),
    language: read('Language', 'dc:language'),
    date: read('CreationDate', 'xmp:createdate')?.replace(/^(?:D:)?(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3'),
  };
}
