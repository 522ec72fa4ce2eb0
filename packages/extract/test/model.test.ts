import { Ajv } from 'ajv';
import fc from 'fast-check';
import { zodResponseFormat } from 'openai/helpers/zod';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { reviewAnswer } from '../src/index.ts';
import { completeWithModel } from '../src/model/complete.ts';
import { draftOf, format, list, number, object, string } from './support.ts';

const markdown = `# Arc Lamp

Preis: **1.249,50 €** (-20%), seit 4. März 2025, 19:30. In stock. Waterproof: no

Aufbau: 1 Std. 30 Min. Tel. (030) 555-0100, [Anleitung](https://shop.example/m.pdf)`;
const schema = object({ name: string, price: number, note: string }, ['name', 'price']);
const lamp = { name: 'Arc Lamp', price: 1249.5 };
const usage = { modelCalls: 1, inputTokens: 10, cachedTokens: 0, outputTokens: 5, cost: 0 };
const draft = (options, context = {}) =>
  draftOf('<h1>Arc Lamp</h1>', options, { markdown, language: 'de', hasModel: true, ...context });

async function ask(options, replies, context = {}) {
  const requests = [];
  const complete = async (request) => {
    const reply = replies[Math.min(requests.push(request), replies.length) - 1];
    return { ok: true, truncated: false, usage, ...(typeof reply === 'string' ? { text: reply } : reply) };
  };
  const review = async (given) => structuredClone(reviewAnswer(structuredClone(given)));
  return { ...(await completeWithModel(draft(options, context), { models: [{ complete }], review })), requests };
}

const text = JSON.stringify({ ...lamp, note: null });
test.each([
  text,
  `Sure [1]:\n\`\`\`json\n${text}\n\`\`\``,
  `It's {roughly}: ${text}.`,
  `<think>{"name": "${'x'.repeat(80)}"}</think>${text}`,
])('parses %j', async (reply) =>
  expect(await ask({ schema }, [reply])).toMatchObject({ json: lamp, extraction: { warnings: [], usage } }),
);

test('asks only for what the selectors left, and lets them win', async () => {
  const { json, extraction, requests } = await ask({ schema, selectors: { name: 'h1' } }, [
    '{"name": "Other", "price": 1249.5}',
  ]);
  expect(requests[0].json.schema.required).toEqual(['price', 'note']);
  expect(json).toEqual(lamp);
  expect(extraction.evidence).toMatchObject({
    '/name': { method: 'selector' },
    '/price': { method: 'model', quote: '1.249,50' },
  });
  expect(draft({ schema: object({ name: string }), selectors: { name: 'h1' } }).needsModel).toBe(false);
  expect(draft({ schema, strategy: 'page' }).needsModel).toBe(false);
});

test('repairs once, with the validation errors', async () => {
  const wrong = '{"name": "Arc Lamp", "price": "dear"}';
  const mended = await ask({ schema }, [wrong, text]);
  expect(mended).toMatchObject({ json: lamp, extraction: { usage: { modelCalls: 2, inputTokens: 20 } } });
  expect(mended.requests[1].messages.at(-1).content).toContain('/price must be number');
  expect(await ask({ schema }, [wrong])).toMatchObject({
    json: null,
    extraction: { error: { code: 'SCHEMA_MISMATCH' } },
  });
});

test.each([
  ['{"name": "Arc Lamp", "price": null}', 'NOT_ENOUGH_INFORMATION', 1],
  ['{"name": null, "price": null}', 'NOT_ENOUGH_INFORMATION', 1],
  [`{"broken": ${text}`, 'INVALID_JSON', 2],
  [{ text, truncated: true }, 'INVALID_JSON', 1],
  [{ ok: false, code: 'MODEL_REFUSED', message: 'No' }, 'MODEL_REFUSED', 1],
])('reports %j', async (reply, code, modelCalls) => {
  expect(await ask({ schema }, [reply])).toMatchObject({
    json: null,
    extraction: { error: { code }, usage: { modelCalls } },
  });
});

test("keeps the selectors' valid result when the model fails", async () => {
  const options = { schema: object({ name: string, note: string }), selectors: { name: 'h1' } };
  const { json, extraction } = await ask(options, [{ ok: false, code: 'MODEL_TIMEOUT', message: 'Too slow.' }]);
  expect(json).toEqual({ name: 'Arc Lamp' });
  expect(extraction.warnings[0].message).toContain('Too slow.');
});

test('asks again, in parts, when the server read only some of the page', async () => {
  const cut = { text: '{"name": "Wrong", "price": 1}', usage: { ...usage, inputTokens: 2048 } };
  const { json, requests } = await ask({ schema }, [cut, text], { markdown: markdown.repeat(500) });
  expect(json).toEqual(lamp);
  const sent = requests.slice(1).map(({ messages }) => messages[1].content);
  expect(sent.join('').match(/Waterproof/g)).toHaveLength(500);
  expect(Math.max(...sent.map((content) => content.length))).toBeLessThan(2048 * 3);
});

test('grounds the answer to a bare prompt, allowing for form', async () => {
  const stated = {
    ...lamp,
    spaced: 'arc  lamp',
    discount: 0.2,
    day: '2025-03-04',
    moment: '2025-03-04T19:30:00Z',
    assembly: 'PT90M',
    phone: '030 5550100',
    manual: 'https://shop.example/m.pdf',
    inStock: true,
    waterproof: false,
  };
  const invented = { cost: 249, part: 'Lam', other: '2025-04-03', late: '2025-03-04T21:00:00Z', isWaterproof: true };
  const { json, extraction } = await ask({ prompt: 'Everything' }, [JSON.stringify({ ...stated, ...invented })]);
  expect(json).toEqual({ ...stated, ...invented });
  const ungrounded = Object.keys(json).filter((key) => !extraction.evidence[`/${key}`].grounded);
  expect(ungrounded).toEqual(Object.keys(invented));
  expect(extraction.warnings.map(({ path }) => path.slice(1))).toEqual(ungrounded);
});

test.each(['{"items": ["Arc Lamp"]}', '["Arc Lamp"]'])('takes a root array as %s', async (reply) => {
  expect((await ask({ schema: list(string) }, [reply])).json).toEqual(['Arc Lamp']);
});

const zodMade = z.object({
  kind: z.enum(['a', 'b']),
  size: z.number().int().min(1).nullable(),
  tags: z.array(z.string()),
});
test.each([
  schema,
  list(schema),
  zodResponseFormat(zodMade, 'made').json_schema.schema,
  object({ name: string, children: list({ $ref: '#' }) }),
  {
    $ref: '#/definitions/A',
    definitions: { A: { allOf: [schema, object({ at: { ...format('uri'), default: 'a:b' } })] } },
  },
  { oneOf: [schema, object({ kind: { const: 'x' } })] },
])("adapts schema %# as the openai package's own rules demand", (original) => {
  const { schema: adapted, strict } = draft({ schema: original }).question.request.json;
  expect(strict).toBe(true);
  expect(toStrictJsonSchema(adapted)).toEqual(adapted);
  const allNull = Object.fromEntries(adapted.required.map((name) => [name, null]));
  expect(new Ajv().validate(adapted, allNull)).toBe(true);
});

test('does not claim strict mode for free keys', () => {
  const { json } = draft({ schema: object({ specs: { type: 'object', additionalProperties: string } }) }).question
    .request;
  expect(json.strict).toBe(false);
});

test('json is null or valid, whatever the model replies', async () => {
  const strictSchema = {
    ...object({ name: string, price: { ...number, minimum: 0 }, tags: list(string) }, ['price']),
    additionalProperties: false,
  };
  const validate = new Ajv().compile(strictSchema);
  const leaf = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(), fc.string());
  const nearly = fc.record({ name: leaf, price: leaf, tags: fc.array(leaf) }, { requiredKeys: ['price'] });
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.string(),
        fc.json(),
        nearly.map((value) => JSON.stringify(value)),
      ),
      async (reply) => {
        const { json, extraction } = await ask({ schema: strictSchema }, [reply]);
        expect(extraction.ok ? validate(json) : json === null && 'error' in extraction).toBe(true);
      },
    ),
    { numRuns: 200 },
  );
});
