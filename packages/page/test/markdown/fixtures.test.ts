import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { elementToMarkdown, selectOne } from '../../src/index.ts';
import { markdownOf, pageOf } from '../support.ts';

const folder = new URL('fixtures/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');

test.each(readdirSync(folder).filter((name) => name.endsWith('.html')))('%s', (name) => {
  expect(`${markdownOf(read(name))}\n`).toBe(read(name.replace(/html$/, 'md')));
});

test('one element converts alone, with absolute links', () => {
  const page = pageOf('<p>Before<div id=x>A <a href=c>link</a><script>no()</script></div>');
  expect(elementToMarkdown(page, selectOne(page.root, '#x'))).toBe('A [link](https://site.test/a/b/c)');
});

test.each([
  '<div>',
  '<ul><li>',
  '<blockquote>',
  '<b><span>',
  '<table><tr><td>',
  '<math>',
  '<h1><span>',
  '<q>',
  '<sup>',
  '<span style=display:block>',
  '<div role=table><div role=row><div role=cell>',
])('text under 5,000 levels of %s is kept', (tags) => {
  expect(markdownOf(`${tags.repeat(5000)}deep`, { onlyMainContent: true })).toContain('deep');
});
