import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pickByUrl } from '../src/index.ts';

const fits = (pattern, url) => pickByUrl(new Map([['a', [pattern]]]), url) === 'a';

it.each([
  ['/products/*', true],
  ['shop.example/products/*', true],
  ['https://*.example/**/mühle', true],
  ['*?colour=red', true],
  ['/products', false],
  ['http://shop.example/*', false],
  ['/p.oducts/*', false],
])('%s fits: %s', (pattern, expected) => {
  expect(fits(pattern, 'https://shop.example/products/m%C3%BChle?colour=red#top')).toBe(expected);
});

it('agrees with a regular expression', () => {
  const made = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
  fc.assert(
    fc.property(made('ab*'), made('ab'), (glob, path) => {
      expect(fits(`/${glob}`, `http://h/${path}`)).toBe(new RegExp(`^${glob.replaceAll('*', '.*')}$`).test(path));
    }),
    { numRuns: 2000 },
  );
});
