import { expect, test } from 'vitest';
import { Forest, Row } from '../../src/content/main/model/forest.ts';
import { Booster } from '../../training/boost.ts';

const SETTINGS = { trees: 40, depth: 3, rate: 0.3, rowShare: 0.8, featureShare: 1, minLeaf: 0.1, shrinkage: 1 };
const examples = Array.from({ length: 400 }, (_, i) => {
  const [x, y] = [i % 20, Math.floor(i / 20)];
  return { values: Float32Array.of(x, y), label: Number(x > 5 !== y > 12), weight: 1, fold: 0 };
});
const train = () => new Booster(examples, SETTINGS).train();

function rowOf(values) {
  const row = new Row();
  row.addAll(values);
  return row;
}

test('a trained forest learns a rule that needs both features, and the same one each time', () => {
  const forest = new Forest(train());
  expect(examples.map(({ values }) => Math.round(forest.predict(rowOf(values))))).toEqual(examples.map((e) => e.label));
  expect(train()).toEqual(train());
});

test('weights that are damaged, or are for other features, are refused', () => {
  const data = train();
  expect(() => new Forest({ ...data, leaves: data.leaves.slice(1) })).toThrow('damaged');
  expect(() => new Forest({ ...data, width: 1 })).toThrow('damaged');
  expect(() => new Forest(data).predict(rowOf([1, 2, 3]))).toThrow('other features');
});
