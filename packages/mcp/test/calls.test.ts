import fc from 'fast-check';
import { expect, it } from 'vitest';
import { freePort } from '../../../test/support/processes.ts';
import { Api } from '../src/api.ts';
import { callTool } from '../src/call-tool.ts';
import { listTools } from '../src/catalogue.ts';
import { KEPT_CHARACTERS } from '../src/limits.ts';
import { boundedResult } from '../src/output/bound.ts';
import { memoryShelf } from '../src/output/shelf.ts';
import { sendByFetch } from '../src/transports/fetch.ts';

const { signal } = new AbortController();
const callWith = (send) => ({ api: new Api(send, signal), shelf: memoryShelf(), signal, report: async () => {} });
const answering = (status, text) => async () => ({ status, contentType: '', body: Buffer.from(text) });

it('pages any text whole, within its bound, and never inside a character', async () => {
  const call = callWith(undefined);
  const texts = fc.string({
    unit: fc.constantFrom('a'.repeat(99), '😀'.repeat(60), 'é', '\n'),
    maxLength: 60,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 500, max: 900 }), async (text, maxCharacters) => {
      let read = '';
      let result = await boundedResult({ text }, maxCharacters, call.shelf);
      for (;;) {
        const [part, next] = result.content[0].text.split(/\n\n\[Cut at .* with (\{.*\})\]$/);
        expect(part.length).toBeLessThanOrEqual(maxCharacters);
        expect(part.isWellFormed()).toBe(true);
        read += part;
        if (!next) break;
        result = await callTool('read_more', { ...JSON.parse(next), maxCharacters }, call);
      }
      expect(read).toBe(text);
    }),
    { numRuns: 40 },
  );
});

it('says so when an output is too long to keep', async () => {
  const shelf = memoryShelf();
  const output = { text: 'a'.repeat(KEPT_CHARACTERS + 7), structured: { brief: {} } };
  const { structuredContent } = await boundedResult(output, 500, shelf);
  expect((await shelf.get(structuredContent.cut.outputId)).slice(-60)).toContain('[7 more characters were not kept.');
});

it('answers by its deadline when the API does not', async () => {
  const silent = callWith(() => new Promise(() => {}));
  const result = await callTool('browser_open', {}, silent, 1);
  expect(result).toMatchObject({ isError: true, content: [{ text: expect.stringMatching(/^SCRAPE_TIMEOUT: /) }] });
});

it.each([
  [502, '<h1>Bad gateway</h1>'],
  [200, '{}'],
])('names a server that is not Sheaf: %i %s', async (status, body) => {
  const { content } = await callTool('map', { url: 'a.test' }, callWith(answering(status, body)));
  expect(content[0].text).toMatch(`SERVICE_UNAVAILABLE: The server's answer (HTTP ${status})`);
});

it('does not tell a model only to raise a timeout that it cannot', async () => {
  const late = answering(408, '{"code": "MAP_TIMEOUT", "error": "It was late. Raise timeout."}');
  expect((await callTool('map', { url: 'a.test' }, callWith(late))).content[0].text).toMatch(/ask for less\.$/);
});

it('says so when the server is not there', async () => {
  const call = callWith(sendByFetch({ baseUrl: `http://127.0.0.1:${await freePort()}` }));
  const { content } = await callTool('map', { url: 'a.test' }, call);
  expect(content[0].text).toMatch(/^SERVICE_UNAVAILABLE: .*ECONNREFUSED.*--api/);
});

it('pages a long list of tools', async () => {
  const { api } = callWith(answering(200, '{"success": true, "data": []}'));
  const pages = [await listTools(api, undefined, 5000)];
  while (pages.at(-1).nextCursor) pages.push(await listTools(api, pages.at(-1).nextCursor, 5000));
  expect(pages.length).toBeGreaterThan(2);
  expect(pages.flatMap(({ tools }) => tools)).toEqual((await listTools(api)).tools);
  await expect(listTools(api, 'x')).rejects.toThrow('cursor');
});
