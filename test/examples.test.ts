import { readFileSync, rmSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { blocksOf, exampleFolder, pointedAt, runBlock } from './support/examples.ts';
import { freePort } from './support/processes.ts';
import { useService } from './support/service.ts';

/**
 * To add a page, name it with what its examples must print. It may also have `isOneProgram`, if each block goes on from
 * the last; `languages`, to run only those; and `renames`, for text to replace.
 */
const PAGES = {
  'README.md': { prints: ['"json":{"title":"Tea shop"}', '"evidence"'] },
  'docs/cli.md': { prints: ['# Tea shop', '"title": "Tea shop"', /pages\/127.0.0.1-lamp.md\t/, /\/lamp +Lamp/] },
  'docs/from-firecrawl.md': { prints: ['# Tea shop', 'completed 2', 'does not offer minAge'] },
  'docs/receiving-webhooks.md': { prints: [/^crawl.started \n(?:crawl.page http\S+\n){2}crawl.completed \n$/] },
  'docs/sdk.md': {
    isOneProgram: true,
    renames: { "'zod'": "'zod-4'" },
    prints: [/^19.5 .*19.50/, '/lamp\n', '# Lamp'],
  },
  'docs/mcp.md': { languages: ['js', 'json'], prints: [/\bscrape extract\b/, '# Tea shop'] },
};

const page = (title, body) => `<html><head><title>${title}</title></head><body><main><h1>${title}</h1>${body}</main>`;
const { sheaf, site } = useService({
  '/': page('Tea shop', '<p>We sell tea by the pound, and one <a href="/lamp">lamp</a> to drink it by.</p>'),
  '/search': page('Search', '<form action="/lamp"><input name="q"></form>'),
  '/lamp': page('Lamp', '<p>A brass lamp for the desk.</p><p>Price: <span class="price">$19.50</span></p>'),
});

it.each(Object.keys(PAGES))('the examples in %s work', async (path) => {
  const { prints, isOneProgram, languages, renames } = PAGES[path];
  const folder = exampleFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const receiverPort = await freePort();
  const addresses = {
    ...renames,
    'http://localhost:3002': sheaf.url,
    'listen(8787': `listen(${receiverPort}`,
    'http://127.0.0.1:8787': `http://127.0.0.1:${receiverPort}`,
    'http://127.0.0.1:3002': sheaf.url,
    'https://example.com': site.url(''),
  };
  const env = { SHEAF_API_URL: sheaf.url, SHEAF_EGRESS: '127.0.0.0/8' };
  let printed = '';
  const blocks = blocksOf(readFileSync(path, 'utf8')).filter(({ language }) => languages?.includes(language) ?? true);
  for (const block of isOneProgram ? [{ ...blocks[0], code: blocks.map(({ code }) => code).join('\n') }] : blocks) {
    const code = /^(?:json|text)$/.test(block.language) ? block.code : pointedAt(block.code, addresses);
    printed += await runBlock({ ...block, code }, folder, env).catch((error) => {
      throw new Error(`${path}:${block.line}: ${error.message}`);
    });
  }
  for (const expected of prints) expect(printed).toMatch(expected);
});

it.each([
  'curl https://example.org/a',
  'curl https://example.com.other.example/a',
  'sheaf scrape docs.example.org',
  'curl localhost:3002/health',
  "fetch('http://127.0.0.1:9')",
  'npx some-package',
])('an example that says %s is not run', (code) => {
  expect(() => pointedAt(code, { 'https://example.com': 'http://127.0.0.1:1234' })).toThrow('outside the test');
});
