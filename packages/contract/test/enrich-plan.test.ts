import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkSizes, columnsOfRows, pinModels, planSteps, readField } from '../src/index.ts';

const columns = columnsOfRows([
  { text: 'a', price: 1, tags: ['x'], maker: { name: 'Arc' }, 'a.b': 1 },
  { text: null, price: 2.5, mixed: 1 },
  { mixed: 'one' },
]);
const classify = { type: 'classify', as: 'kind', labels: ['lamp', { name: 'desk', description: 'Has legs.' }] };
const where = (as, column, op, value) => ({ type: 'filter', as, where: { column, op, value } });
const join = {
  type: 'join',
  as: 'j',
  right: [{ name: 'a' }, { name: 'b' }],
  predicate: '{{left.text}} {{right.name}}',
};

it('infers the types of supplied rows', () => {
  expect(Object.fromEntries(columns.map(({ name, schema }) => [name, schema]))).toEqual({
    text: { type: 'string' },
    price: { type: 'number' },
    tags: { type: 'array', items: { type: 'string' } },
    maker: { type: 'object', properties: { name: { type: 'string' } } },
    'a.b': { type: 'integer' },
    mixed: { type: ['integer', 'string'] },
  });
});

it('reads own fields only', () => {
  const values = { 'a.b': 1, a: { b: 2, c: [3] } };
  const fields = ['a.b', 'a.c.0', 'a.constructor', 'a.c.length', '__proto__'];
  expect(fields.map((field) => readField(values, field))).toEqual([1, 3, null, null, null]);
});

it.each([
  [[{ ...classify, input: 'txet' }], /steps\[0\]\.input: there is no column "txet". Did you mean "text"/],
  [[{ ...classify, input: 'price' }], /"price" is of type number, and this step needs string/],
  [[{ ...classify, as: 'Price' }], /a column "price" already/],
  [[classify, classify], /steps\[1\]\.as/],
  [[{ ...classify, as: '__proto__' }], /cannot name a column/],
  [[{ ...classify, labels: ['a', 'a'] }], /there twice/],
  [[{ ...classify, default: 'sofa' }], /default: it must be one of lamp, desk/],
  [[{ ...classify, multiple: true, default: 'lamp' }], /must be of type array/],
  [[{ ...classify, examples: [{ input: 'x', output: 'sofa' }] }], /examples\[0\]\.output/],
  [[{ type: 'map', as: 'm', template: '{{ maker.nmae }}' }], /no field "nmae". Did you mean "name"/],
  [[{ type: 'map', as: 'm', template: '{{kind}}' }, classify], /no column "kind"/],
  [[{ type: 'map', as: 'm', template: 'Say hi' }], /every row is asked the same/],
  [[{ type: 'extract', as: 'e' }], /needs a schema/],
  [[{ type: 'filter', as: 'f' }], /needs where/],
  [[{ ...where('f', 'price', 'gt', 1), predicate: 'x' }], /Leave out predicate/],
  [[where('f', 'price', 'gt', '5')], /holds number, which cannot be compared with "5"/],
  [[where('f', 'price', 'startsWith', '5')], /needs string/],
  [[where('f', 'tags', 'contains', 5)], /holds string/],
  [[where('f', 'price', 'eq', null)], /use exists/],
  [[classify, where('f', 'kind', 'in', ['lamps'])], /is never "lamps"/],
  [[{ type: 'cluster', as: 'c', k: 2 }], /embed step first/],
  [[{ type: 'cluster', as: 'c', k: 2, input: 'tags' }], /not a list of numbers/],
  [[{ ...join, predicate: '{{left.text}} {{right.nam}}' }], /Did you mean "name"/],
  [[{ ...join, predicate: '{{left.text}}' }], /name both/],
  [[{ ...join, shortlist: { left: 'price', right: 'name' } }], /shortlist\.left/],
])('refuses plan %#', (steps, message) => {
  expect(() => planSteps(steps, columns)).toThrow(message);
});

it('runs each plain filter as early as its column allows', () => {
  const plan = fc.array(fc.option(fc.nat()), { maxLength: 12 }).map((picks) =>
    picks.map((pick, at) => {
      if (pick === null) return { ...classify, as: `c${at}` };
      return where(`c${at}`, pick % (at + 1) === at ? 'price' : `c${pick % (at + 1)}`, 'exists');
    }),
  );
  fc.assert(
    fc.property(plan, (given) => {
      const { steps } = planSteps(given, columns);
      const names = (list) => list.map(({ as }) => as);
      expect(names(steps).sort()).toEqual(names(given).sort());
      expect(names(steps.filter((step) => !step.where))).toEqual(names(given.filter((step) => !step.where)));
      for (const [at, step] of steps.entries()) {
        if (!step.where) continue;
        const maker = names(steps).indexOf(step.where.column);
        expect(maker).toBeLessThan(at);
        expect(steps.slice(maker + 1, at).every((between) => between.where)).toBe(true);
      }
    }),
  );
});

it("holds a join to its cap, counting only a shortlist's pairs", () => {
  expect(() => checkSizes([{ ...join, maxPairs: 9 }], 5)).toThrow(/10 pairs, over 9. Add a shortlist/);
  expect(() => checkSizes([{ ...join, maxPairs: 9, shortlist: { top: 1 } }], 5)).not.toThrow();
});

it('needs only the models that the steps ask, and names the embedding model', () => {
  const none = { hasServer: false, hasDefaultModel: false, aliases: [] };
  const embed = { type: 'embed', as: 'v' };
  const free = [where('f', 'price', 'gt', 1), { type: 'extract', as: 'e', schema: {} }];
  expect(pinModels([none], free)).toEqual(free);
  for (const step of [classify, join]) expect(() => pinModels([none], [step])).toThrow(/SHEAF_MODEL\b/);
  expect(() => pinModels([none], [embed])).toThrow(/SHEAF_EMBEDDING_MODEL/);
  const pinned = pinModels([none, { ...none, aliases: ['small'], embeddingModel: 'small' }], [embed]);
  expect(planSteps(pinned, columns).columns.at(-1).embedding).toEqual({ model: 'small' });
});

it('refuses a clustering that is known to be too big before any row is embedded', () => {
  const steps = [
    { type: 'embed', as: 'vector', dimensions: 1000 },
    { type: 'cluster', as: 'group', k: 2 },
  ];
  expect(() => checkSizes(steps, 64_001)).toThrow(/64001000 numbers, over 64000000/);
  expect(() => checkSizes(steps, 64_000)).not.toThrow();
  expect(() => checkSizes([{ type: 'filter', as: 'kept' }, ...steps], 64_001)).not.toThrow();
});
