import { expect, it, vi } from 'vitest';
import { parseMarkdown } from '../src/index.ts';

it('searches a paragraph for an at sign once, however many lines it has', () => {
  const includes = vi.spyOn(String.prototype, 'includes');
  const { links } = parseMarkdown(`${'A line\n'.repeat(50)}ann@shop.test`);
  const searches = includes.mock.calls.filter(([text]) => text === '@').length;
  includes.mockRestore();
  expect([searches, links[0].node.href]).toEqual([1, 'mailto:ann@shop.test']);
});
