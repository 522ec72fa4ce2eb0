import { Agent, getGlobalDispatcher, setGlobalDispatcher } from 'undici';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startModelServer } from '../../../test/support/model-server.ts';
import { createModels } from '../src/index.ts';

const server = await startModelServer();
afterAll(server.close);
afterEach(() => vi.unstubAllEnvs());

const log = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn(), child: () => log };
const limiter = { take: async () => 0, settle: async () => {}, pause: async () => {} };
const open = (settings = {}, signal = new AbortController().signal) =>
  createModels({ baseUrl: server.baseUrl, aliases: new Map(), limiter, log, ...settings }).get('small', signal);
const request = { messages: [{ role: 'user', content: 'JSON' }], json: { schema: { type: 'object' }, strict: true } };
const formats = () => server.requests.map(({ body }) => body.response_format?.type);

test('needs no key, ignores the environment and counts usage', async () => {
  for (const name of ['API_KEY', 'ADMIN_KEY', 'ORG_ID', 'PROJECT_ID']) vi.stubEnv(`OPENAI_${name}`, 'stray');
  vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'x-extra: stray');
  const usage = { prompt_tokens: 9, completion_tokens: 2, prompt_tokens_details: { cached_tokens: 4 } };
  server.script({ content: '{}', usage });
  expect(await open().complete(request)).toEqual({
    ok: true,
    text: '{}',
    truncated: false,
    usage: { modelCalls: 1, inputTokens: 9, cachedTokens: 4, outputTokens: 2, cost: 0 },
  });
  expect(JSON.stringify(server.requests[0].headers)).not.toMatch(/stray|authorization/);
});

test('steps down to what the server has, and remembers', async () => {
  server.script(({ body }) => {
    const unknown = ['response_format', 'max_completion_tokens'].find((name) => name in body);
    return unknown ? { status: 400, error: `Unknown parameter: ${unknown}` } : '{}';
  });
  const model = open();
  await model.complete({ ...request, maxOutputTokens: 50 });
  expect(await model.complete({ ...request, maxOutputTokens: 50 })).toMatchObject({ ok: true });
  expect(formats()).toEqual(['json_schema', 'json_object', undefined, undefined, undefined]);
  expect(server.requests[4].body.max_tokens).toBe(50);
});

test('does not hold one rejected schema against the server', async () => {
  server.script({ status: 400, error: "Invalid schema for response_format 'extraction'" }, '{}');
  const model = open();
  await model.complete(request);
  await model.complete(request);
  expect(formats()).toEqual(['json_schema', 'json_object', 'json_schema']);
});

test.each([{ status: 408 }, { status: 429 }, { status: 503 }, { fault: 'reset' }])(
  'retries after %o',
  async (fault) => {
    server.script(fault, '{}');
    expect(await open().complete(request)).toMatchObject({ ok: true, usage: { modelCalls: 1 } });
    expect(server.requests).toHaveLength(2);
  },
);

test.each([
  [{ status: 404, error: 'No such model' }, 'MODEL_UNAVAILABLE', /No such model/],
  [{ status: 429, headers: { 'retry-after': '3600' } }, 'MODEL_UNAVAILABLE', /429/],
  [{ status: 400, error: 'maximum context length is 8192' }, 'MODEL_UNAVAILABLE', /context length/],
  [{ rawBody: '<html>', headers: { 'content-type': 'text/html' } }, 'MODEL_UNAVAILABLE', /not a chat completion/],
  [{ refusal: 'No.' }, 'MODEL_REFUSED', /No\./],
  [{ content: '{', finishReason: 'content_filter' }, 'MODEL_REFUSED', /filter/],
])('reports %o without a retry', async (reply, code, message) => {
  server.script(reply);
  expect(await open().complete(request)).toMatchObject({ ok: false, code, message: expect.stringMatching(message) });
  expect(server.requests).toHaveLength(1);
});

const TOO_LONG = "This model's maximum context length is 8192 tokens.";
test.each([
  { error: { message: TOO_LONG } },
  { error: TOO_LONG },
  { object: 'error', message: TOO_LONG },
  { error: 'Bad Request', message: TOO_LONG },
  { detail: TOO_LONG },
  [{ error: { message: TOO_LONG } }],
])('reads the reason in %j, whatever the key', async (body) => {
  server.script({ status: 400, rawBody: JSON.stringify(body) });
  expect(await open({ apiKey: 'x' }).complete(request)).toMatchObject({ overflow: { contextTokens: 8192 } });
});

test("is not bound by the limits of Node's own fetch", async () => {
  const usual = getGlobalDispatcher();
  onTestFinished(() => setGlobalDispatcher(usual));
  setGlobalDispatcher(new Agent({ maxResponseSize: 1 }));
  server.script('{}');
  expect(await open().complete(request)).toMatchObject({ ok: true });
});

test.each([401, 403])('keeps the key out of a %i', async (status) => {
  server.script({ status, error: 'Bad key sk-secret' });
  const reply = await open({ apiKey: 'sk-secret' }).complete(request);
  expect(server.requests[0].headers.authorization).toBe('Bearer sk-secret');
  expect(JSON.stringify([reply, log.warn.mock.calls])).not.toContain('sk-secret');
});

test("rejects with the caller's reason, and times out by itself", async () => {
  const caller = new AbortController();
  const reason = new Error('gone');
  server.script(() => {
    caller.abort(reason);
    return { fault: 'hang' };
  });
  await expect(open({}, caller.signal).complete(request)).rejects.toBe(reason);
  expect(await open().complete({ ...request, timeoutMs: 20 })).toMatchObject({ code: 'MODEL_TIMEOUT' });
});

/** One call, under a limiter that asks for a minute's wait before every turn. Each wait takes that long by the clock. */
async function callWithWaits() {
  let takes = 0;
  const slow = { ...limiter, take: async () => (takes++ % 2 ? 0 : 60_000) };
  const waits = [];
  const wait = async (ms, wasSent) => {
    waits.push([ms, wasSent]);
    vi.setSystemTime(Date.now() + ms);
  };
  const models = createModels({ baseUrl: server.baseUrl, aliases: new Map(), limiter: slow, log });
  const reply = await models.get('any', new AbortController().signal, wait).complete({ ...request, timeoutMs: 30_000 });
  vi.useRealTimers();
  return { reply, waits };
}

test('lets its caller wait for a turn, for longer than the timeout', async () => {
  server.script({ status: 500 }, 'Hi');
  expect(await callWithWaits()).toMatchObject({
    reply: { ok: true, text: 'Hi' },
    waits: [
      [60_000, false],
      [60_000, true],
    ],
  });
});
