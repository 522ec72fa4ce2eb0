import { FILE_KINDS } from '@sheaf/contract';
import type { PageInput } from './types.ts';

export const HTML = 'text/html';
export const PLAIN = 'text/plain';
export const XML = 'application/xml';
export const PDF = 'application/pdf';
export const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
export const UNKNOWN_TYPE = 'application/octet-stream';

/** What a file is said to be. Each is the main type of one of `FILE_KINDS`, or ''. */
export interface Claims {
  declared: string;
  named: string;
}

const mainTypes = (names: 'mimeTypes' | 'extensions') =>
  new Map(FILE_KINDS.flatMap((kind) => kind[names].map((name) => [name, kind.mimeTypes[0]])));
const BY_TYPE = mainTypes('mimeTypes');
const BY_EXTENSION = mainTypes('extensions');

function declaredTypeOf(contentType: string): string {
  const type = contentType.split(/[;,]/, 1)[0]?.trim().toLowerCase() ?? '';
  return BY_TYPE.get(type) ?? (type.endsWith('+json') ? 'application/json' : type.endsWith('+xml') ? XML : '');
}

const typeByExtension = (name: string) => BY_EXTENSION.get(name.slice(name.lastIndexOf('.')).toLowerCase());

export const claimsOf = ({ contentType = '', fileName = '', url }: PageInput): Claims => ({
  declared: declaredTypeOf(contentType),
  named: typeByExtension(fileName) ?? typeByExtension(url.replace(/[?#].*/s, '')) ?? '',
});
