import { Tokenizer } from 'htmlparser2';
import { expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { PageTokenizer } from '../../src/dom/parser/tokenizer.ts';
import { parseHtml, visibleText } from '../../src/index.ts';

test.each(['fastForwardTo', 'stateCDATASequence'])('htmlparser2 still has and calls %s', (name) => {
  expect(Tokenizer.prototype[name]).toHaveLength(1);
  const override = vi.spyOn(PageTokenizer.prototype, name);
  expect(visibleText(parseHtml('<p title="a>b">one <!-- x --><![CDATA[y>two<script>a<b</script>'))).toBe('one two');
  expect(override).toHaveBeenCalled();
  override.mockRestore();
});

test('no install can take a version of htmlparser2 that was not tested', () => {
  expect(manifest.dependencies.htmlparser2).toMatch(/^\d+\.\d+\.\d+$/);
});
