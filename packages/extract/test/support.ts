import { openPage } from '@sheaf/page';
import { extractFromPage } from '../src/index.ts';

const url = 'https://shop.example/a/page';

export function draftOf(html, options, context = {}) {
  const page = openPage({ url, body: Buffer.from(html), contentType: 'text/html; charset=utf-8' });
  const defaults = {
    markdown: '',
    sourceUrl: url,
    fetchedAt: '2025-01-01T00:00:00Z',
    language: 'en-US',
    hasModel: false,
  };
  return structuredClone(extractFromPage(page, options, { ...defaults, ...context }));
}

export const extract = (...given) => draftOf(...given).result;
export const object = (properties, required = []) => ({ type: 'object', properties, required });
export const list = (items) => ({ type: 'array', items });
export const string = { type: 'string' };
export const number = { type: 'number' };
export const format = (name) => ({ type: 'string', format: name });
