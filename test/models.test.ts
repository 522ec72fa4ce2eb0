import { rmSync, writeFileSync } from 'node:fs';
import Firecrawl from '@mendable/firecrawl-js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod/v4';
import { startModelServer } from './support/model-server.ts';
import { scratchFolder } from './support/processes.ts';
import { startRedis } from './support/redis.ts';
import { clientOf, spawnSheaf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const [main, spare] = await Promise.all([startModelServer(), startModelServer()]);
const folder = scratchFolder();
const SHEAF_MODELS = `${folder}/models.json`;
const onMain = (options = {}) => ({ baseUrl: main.baseUrl, apiKeyEnv: 'MAIN_KEY', ...options });
writeFileSync(
  SHEAF_MODELS,
  JSON.stringify({
    first: onMain({ model: 'real-name', prices: { input: 2, cachedInput: 1, output: 10 } }),
    spare: { baseUrl: spare.baseUrl },
    narrow: onMain({ contextTokens: 1500 }),
    fiveCalls: onMain({ rpm: 5 }),
    fewTokens: onMain({ tpm: 10_000 }),
    busy: onMain(),
    old: onMain(),
  }),
);

const NAMES = Array.from({ length: 150 }, (_, index) => `Lamp${index}`);
const catalogue = (names) =>
  `<h1>Catalogue</h1>${names.map((name) => `<p>${name} is made of brass and shines all night long.</p>`).join('')}`;
const PAGES = { '/lamp': '<h1>Arc Lamp</h1><p>It costs 20 euros. It ships in a week.</p>', '/long': catalogue(NAMES) };
const LAMP = { name: 'Arc Lamp', price: 20 };
const schema = {
  type: 'object',
  properties: { name: { type: 'string' }, price: { type: 'number' } },
  required: ['name'],
};

let [redis, site, api, sheaf, workers] = [null, null, null, null, []];
beforeAll(async () => {
  [redis, site] = await Promise.all([startRedis(), startSite(PAGES)]);
  const env = { REDIS_URL: redis.url, SHEAF_MODELS, MAIN_KEY: 'main-secret', SHEAF_CONCURRENCY: '1' };
  // Only the workers know of the models.
  [api, ...workers] = await Promise.all([
    startSheaf({ command: 'api', env: { REDIS_URL: redis.url, SHEAF_API_KEYS: 'one,two' } }),
    startSheaf({ command: 'worker', env }),
    startSheaf({ command: 'worker', env }),
  ]);
  sheaf = clientOf(api.url, { authorization: 'Bearer one' });
});
afterAll(async () => {
  await Promise.all([api, ...workers].map((running) => running.stop()));
  await Promise.all([redis.close(), site.close(), main.close(), spare.close()]);
  rmSync(folder, { recursive: true });
});

const json = (options = {}) => ({ type: 'json', strategy: 'model', schema, ...options });
const scrape = (formats, path = '/lamp') => sheaf.scrape(site.url(path), { formats, storeInCache: false });
const extract = (options = {}, path = '/lamp') => scrape(['markdown', json(options)], path);
const pageIn = ({ body }) => body.messages[1].content;
const namesIn = (request) => pageIn(request).match(/Lamp\d+/g) ?? [];

describe('aliases', () => {
  it('give the server, the key, the model and the price', async () => {
    const usage = { prompt_tokens: 900, completion_tokens: 50, prompt_tokens_details: { cached_tokens: 400 } };
    main.script({ content: JSON.stringify(LAMP), usage });
    const document = await extract();
    expect(main.requests).toMatchObject([
      { headers: { authorization: 'Bearer main-secret' }, body: { model: 'real-name' } },
    ]);
    expect(document.extraction.usage).toEqual({
      modelCalls: 1,
      inputTokens: 900,
      cachedTokens: 400,
      outputTokens: 50,
      cost: 0.0019,
    });
    expect([document.json, document.metadata.usage]).toEqual([LAMP, document.extraction.usage]);
  });

  it.each([{ model: 'frist' }, { fallbackModels: ['frist'] }, { model: 'constructor' }])(
    'refuse %j before any fetch',
    async (choice) => {
      for (const async of [false, true]) {
        const { status, body } = await sheaf.post('/v2/scrape', {
          url: site.url('/never'),
          formats: [json(choice)],
          async,
        });
        expect([status, body.error]).toEqual([400, expect.stringContaining('Use one of first, spare')]);
      }
      expect(site.requests.map(({ url }) => url)).not.toContain('/never');
    },
  );

  it('stop a worker that lacks a key', async () => {
    const { code, stderr } = await spawnSheaf(['worker'], { env: { REDIS_URL: redis.url, SHEAF_MODELS } }).ended;
    expect([code, stderr]).toEqual([1, expect.stringContaining('first.apiKeyEnv names a variable that is not set')]);
  });

  it('warn when they are named for nothing', async () => {
    const { warning, metadata } = await extract({ strategy: 'page', selectors: { name: 'h1' }, model: 'spare' });
    expect([warning, metadata.usage]).toEqual([expect.stringContaining('model has no effect'), undefined]);
  });
});

describe('fallbacks', () => {
  it.each([{ status: 404 }, { refusal: 'No.' }, 'Not JSON', { content: '{"na', finishReason: 'length' }])(
    'answer after %j',
    async (reply) => {
      main.script(reply);
      spare.script(JSON.stringify(LAMP));
      const { json, extraction } = await extract({ fallbackModels: ['spare'] });
      expect([json, extraction.warnings[0].message]).toEqual([LAMP, expect.stringContaining('so spare was asked')]);
      expect(spare.requests[0].headers.authorization).toBeUndefined();
    },
  );

  it('are not asked for what the page lacks', async () => {
    main.script('{"name": null, "price": null}');
    spare.script(JSON.stringify(LAMP));
    expect((await extract({ fallbackModels: ['spare'] })).extraction.error.code).toBe('NOT_ENOUGH_INFORMATION');
    expect(spare.requests).toEqual([]);
  });
});

describe('servers and replies', () => {
  const text = JSON.stringify(LAMP);

  it('steps down for a server with no json_schema', async () => {
    main.script(({ body }) =>
      body.response_format?.type === 'json_schema' ? { status: 400, error: 'json_schema is not supported' } : text,
    );
    expect((await extract({ model: 'old' })).json).toEqual(LAMP);
  });

  it.each([`\`\`\`json\n${text}\n\`\`\``, `Here it is: ${text}`, `<think>{"name": 1}</think>${text}`])(
    'reads %j',
    async (reply) => {
      main.script(reply);
      expect((await extract()).json).toEqual(LAMP);
    },
  );

  it.each([
    z.toJSONSchema(z.array(z.object({ name: z.string(), price: z.number().min(1), note: z.string().optional() }))),
    {
      type: 'array',
      items: { $ref: '#/$defs/Lamp' },
      $defs: {
        Lamp: {
          ...schema,
          properties: {
            ...schema.properties,
            price: { type: 'number', minimum: 1 },
            note: { type: 'string', title: 'Note', default: '' },
          },
        },
      },
    },
  ])('adapts root array %#, and checks the original', async (original) => {
    main.script(...[0, 20].map((price) => JSON.stringify({ items: [{ ...LAMP, price, note: null }] })));
    expect((await extract({ schema: original })).json).toEqual([LAMP]);
    expect(main.requests[0].body.response_format.json_schema).toMatchObject({
      strict: true,
      schema: { type: 'object' },
    });
    expect(main.requests[1].body.messages.at(-1).content).toContain('/items/0/price must be >= 1');
  });

  it.each([
    [{ content: text, finishReason: 'length' }, 'INVALID_JSON'],
    [{ content: text, refusal: 'No.' }, 'MODEL_REFUSED'],
  ])('never returns %j as data', async (reply, code) => {
    main.script(reply);
    expect(await extract()).toMatchObject({ json: null, extraction: { error: { code } } });
  });

  it('drops an invented value with requireEvidence', async () => {
    main.script(JSON.stringify({ ...LAMP, price: 77 }));
    expect((await extract()).extraction.evidence['/price'].grounded).toBe(false);
    expect((await extract({ requireEvidence: true })).json).toEqual({ name: LAMP.name });
  });
});

describe('the answer cache', () => {
  const calls = async (options, { client = sheaf, html = PAGES['/lamp'], ...more } = {}) => {
    const { body } = await client.post('/v2/parse', { html, formats: [json(options)], ...more });
    return body.data.metadata.usage.modelCalls;
  };

  it('is keyed by tenant, content, schema, prompt and model', async () => {
    main.script(JSON.stringify(LAMP));
    const ask = () => sheaf.scrape(site.url('/lamp'), { formats: [json()] });
    const [miss, hit] = [await ask(), await ask()];
    expect(main.requests).toHaveLength(1);
    expect(hit).toMatchObject({
      json: LAMP,
      extraction: { evidence: miss.extraction.evidence, usage: { modelCalls: 0, cost: 0 } },
    });

    expect([await calls({}), await calls({})]).toEqual([1, 0]);
    const changed = [
      await calls({}, { client: api.withKey('two') }),
      await calls({}, { html: `${PAGES['/lamp']}<p>New.</p>` }),
      await calls({ schema: { ...schema, required: ['price'] } }),
      await calls({ prompt: 'The lamp' }),
      await calls({ model: 'narrow' }),
      await calls({}, { storeInCache: false }),
    ];
    expect(changed).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it('keeps neither a failure nor what storeInCache forbids', async () => {
    main.script('{"name": 5}');
    await calls({ prompt: 'Unkept' });
    main.script(JSON.stringify(LAMP));
    expect([await calls({ prompt: 'Unkept' }, { storeInCache: false }), await calls({ prompt: 'Unkept' })]).toEqual([
      1, 1,
    ]);
  });
});

describe('a page past the context window', () => {
  const names = { type: 'array', items: { type: 'string' } };
  const listing = (request) => JSON.stringify({ items: namesIn(request) });

  it('is read in parts, a few at a time, with evidence in the whole', async () => {
    let [open, mostOpen] = [0, 0];
    main.script(async (request) => {
      mostOpen = Math.max(mostOpen, ++open);
      await new Promise((resolve) => setTimeout(resolve, 20));
      open--;
      return listing(request);
    });
    const { json, extraction, markdown } = await extract({ schema: names, model: 'narrow' }, '/long');
    expect(json).toEqual(NAMES);
    expect(Object.values(extraction.evidence).map(({ start, end }) => markdown.slice(start, end))).toEqual(NAMES);
    expect(extraction.usage.modelCalls).toBeGreaterThan(2);
    expect(mostOpen).toBeLessThanOrEqual(4);
  });

  it.each(["This model's maximum context length is 1100 tokens.", 'the request exceeds the available context size'])(
    'is split after "%s"',
    async (error) => {
      main.script((request) => (pageIn(request).length > 3000 ? { status: 400, error } : listing(request)));
      expect((await extract({ schema: names }, '/long')).json).toEqual(NAMES);
    },
  );

  it('fails as a whole when one part does', async () => {
    main.script((request) => (namesIn(request).includes('Lamp149') ? { status: 404 } : listing(request)));
    expect((await extract({ schema: names, model: 'narrow' }, '/long')).json).toBeNull();
  });

  it('is refused with no call past the limit on parts', async () => {
    main.script(listing);
    const html = PAGES['/long'].repeat(40);
    const { body } = await sheaf.post('/v2/parse', {
      html,
      onlyMainContent: false,
      formats: [json({ model: 'narrow' })],
    });
    expect([body.data.extraction.error.message, main.requests]).toEqual([expect.stringContaining('64 parts'), []]);
  });

  it('is summarised from notes on all its parts', async () => {
    main.script((request) => (pageIn(request).includes('brass') ? `Up to ${namesIn(request).at(-1)}.` : 'All lamps.'));
    expect((await scrape([{ type: 'summary', model: 'narrow' }], '/long')).summary).toBe('All lamps.');
    expect(main.requests.slice(0, -1).flatMap(namesIn).sort()).toEqual(NAMES.toSorted());
    expect(pageIn(main.requests.at(-1))).toContain('Up to Lamp149.');
  });
});

describe('limits that two workers share', () => {
  const burst = async (model, count) => {
    const documents = await Promise.all(Array.from({ length: count }, () => extract({ model, modelTimeout: 2500 })));
    return documents.filter(({ json }) => json === null).map(({ extraction }) => extraction.error.code);
  };

  it('let exactly rpm calls through', async () => {
    // Each worker takes one job at a time, so two calls that meet here come from both.
    let meet = null;
    const met = new Promise((resolve) => {
      meet = resolve;
    });
    main.script(
      () => met.then(() => JSON.stringify(LAMP)),
      () => {
        meet();
        return JSON.stringify(LAMP);
      },
    );
    expect(await burst('fiveCalls', 9)).toEqual(Array(4).fill('MODEL_TIMEOUT'));
    expect(main.requests).toHaveLength(5);
  });

  it('fill tpm by true counts, and no further', async () => {
    main.script({ content: JSON.stringify(LAMP), usage: { prompt_tokens: 450, completion_tokens: 50 } });
    expect(await burst('fewTokens', 21)).toContain('MODEL_TIMEOUT');
    expect(main.requests.length * 500).toSatisfy((tokens) => tokens >= 9000 && tokens <= 10_000);
  });

  it("pause both for one 429's Retry-After", async () => {
    main.script({ status: 429, headers: { 'retry-after': '100' } }, JSON.stringify(LAMP));
    await burst('busy', 1);
    expect(await burst('busy', 4)).toHaveLength(4);
    expect(main.requests).toHaveLength(1);
  });
});

describe('the prose formats', () => {
  const quotes = JSON.stringify({ quotes: ['it ships in a week.', 'It is free.'] });
  const byTask = ({ body }) =>
    body.response_format
      ? quotes
      : body.messages[1].content.includes('Question:')
        ? '<think>Hm.</think>20 euros.'
        : 'A lamp.';

  it("reach Firecrawl's client, with their usage summed", async () => {
    main.script(byTask);
    const formats = ['summary', { type: 'question', question: 'How much?' }, { type: 'highlights', query: 'shipping' }];
    expect(
      await new Firecrawl({ apiUrl: api.url, apiKey: 'one' }).scrape(site.url('/lamp'), { formats }),
    ).toMatchObject({
      summary: 'A lamp.',
      answer: '20 euros.',
      highlights: 'It ships in a week.',
      warning: expect.stringContaining('leaves out 1'),
      metadata: { usage: { modelCalls: 3 } },
    });
  });

  it('work on v1 and on supplied content', async () => {
    main.script(byTask);
    const query = { type: 'query', prompt: 'When?', mode: 'directQuote' };
    const v1 = await sheaf.post('/v1/scrape', { url: site.url('/lamp'), formats: ['summary'] });
    const parsed = await sheaf.post('/v2/parse', { html: PAGES['/lamp'], formats: [query] });
    expect([v1.body.data.summary, parsed.body.data.answer]).toEqual(['A lamp.', 'It ships in a week.']);
  });

  it('say when the page has no answer', async () => {
    main.script('NOT_ON_PAGE');
    expect(await scrape([{ type: 'query', prompt: 'Who?' }])).toMatchObject({
      answer: '',
      warning: expect.stringContaining('found nothing'),
    });
  });

  it.each([{ status: 404 }, { content: 'A la', finishReason: 'length' }, ''])(
    'leave the other formats after %j',
    async (reply) => {
      main.script(reply);
      const { summary, markdown, warning } = await scrape(['markdown', 'summary']);
      expect([summary, markdown.includes('Arc Lamp')]).toEqual([undefined, true]);
      expect(warning).toContain('The summary format is missing');
    },
  );

  it.each([
    [[{ type: 'question', question: ' ' }]],
    [['highlights']],
    [
      [
        { type: 'question', question: 'a' },
        { type: 'query', prompt: 'b' },
      ],
    ],
  ])('refuse %j', async (formats) => {
    expect((await sheaf.post('/v2/scrape', { url: site.url('/lamp'), formats })).status).toBe(400);
  });
});
