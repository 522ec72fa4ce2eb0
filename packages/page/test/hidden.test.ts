import { expect, test } from 'vitest';
import { markdownOf, prose } from './support.ts';

const footer = `<footer>${prose(20)}</footer>`;
const hidden = `<div style="display:none"><h1>Cloaked</h1><p>${prose(10)}</p></div>`;

test('a hidden wrapper that holds the whole page is read', () => {
  expect(markdownOf(hidden + footer)).toContain('# Cloaked');
});

test('a hidden box beside the page is not', () => {
  expect(markdownOf(`<h1>Shown</h1>${hidden}${footer}`)).not.toContain('Cloaked');
});
