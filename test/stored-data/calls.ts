import { spawnSheaf } from '../support/sheaf.ts';
import { SHOP_SCHEMA as schema } from '../support/shop.ts';
import { at } from './world.ts';

// Calls that are made when a set is written, and again when it is opened.

export const CACHED = { url: at('/notice'), maxAge: 3_600_000 };
export const TRACKED = {
  url: at('/notice?tracked'),
  render: 'never',
  formats: ['markdown', { type: 'changeTracking', modes: ['git-diff'] }],
};
export const ASKED = { url: at('/item/7'), render: 'never', formats: [{ type: 'json', schema }] };
export const ONCE = ['/v2/scrape', { url: at('/item/6'), async: true }, { 'idempotency-key': 'once' }];
export const learning = (numbers) => ({
  urls: numbers.map((number) => at(`/item/${number}`)),
  formats: ['markdown', { type: 'json', extractor: 'lamps', learn: true }],
  maxConcurrency: 1,
  render: 'never',
});

/** The text that an MCP tool answers, or nothing from a build with no MCP. */
export async function callTool(client, name, input) {
  const call = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: input } };
  const { status, body } = await client.post('/mcp', call, { accept: 'application/json, text/event-stream' });
  if (status === 404) return undefined;
  return (body.result ?? JSON.parse(/^data: (.*)$/m.exec(body)[1]).result).content[0].text;
}

/** What `sheaf keys` prints, or nothing from a build that refuses the call. */
export async function keysCommand(words, { env }, bin = undefined) {
  const { code, stdout } = await spawnSheaf(['keys', ...words, '--json'], { env, bin }).ended;
  return code === 0 ? JSON.parse(stdout) : undefined;
}
