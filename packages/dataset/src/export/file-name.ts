import { unescape as percentDecode } from 'node:querystring';

// With the folder that it is unpacked in, a path must stay under Windows' 260 characters; a name, under 255 bytes.
const PART_CHARACTERS = 56;
// Windows takes these for devices, whatever follows a dot.
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/;

const slugOf = (text: string, others: RegExp) =>
  [...text.normalize('NFKC').toLowerCase().replace(others, '-')]
    .slice(0, PART_CHARACTERS)
    .join('')
    .replace(/^[-.]+|[-.]+$/g, '');

/** Such as `example.com/docs-install-12.md`. The page's number makes it unique, even where case is ignored. */
export function fileNameOf(address: string, page: number): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const host = slugOf(url?.hostname ?? '', /[^a-z\d.]+/g) || 'files';
  const path = (url?.pathname ?? address).replace(/\.(?:html?|md|php|aspx?)$/i, '') + (url?.search ?? '');
  const name = slugOf(percentDecode(path), /[^\p{L}\p{M}\p{N}]+/gu) || 'index';
  return `${DEVICE.test(host) ? '_' : ''}${host}/${name}-${page}.md`;
}
