import { expect, test } from 'vitest';
import { measureBody } from '../../src/content/main/measure-body.ts';
import { Row } from '../../src/content/main/model/forest.ts';
import { Glossary } from '../../src/content/main/model/glossary.ts';
import { Network } from '../../src/content/main/model/network.ts';
import { hashOf } from '../../src/content/main/outline/words.ts';
import { descend } from '../../training/descent.ts';
import { trainGlossaries } from '../../training/glossaries.ts';
import { pageOf } from '../support.ts';

const SETTINGS = { units: 8, steps: 20_000, rate: 0.05, dropout: 0, decay: 0 };
const CORNERS = [
  [0, -9, 0],
  [0, 9, 1],
  [500, -9, 1],
  [500, 9, 0],
];
const examples = CORNERS.map(([x, y, label]) => ({ values: Float32Array.of(x, y), label, weight: 1, fold: 0 }));

test('a network learns a rule that needs both features, and nothing from the fold that is held out', () => {
  const lies = examples.map((example) => ({ ...example, label: 1 - example.label, weight: 9, fold: 1 }));
  const data = descend([...examples, ...lies], SETTINGS)(1);
  for (const { values, label } of examples) {
    const row = new Row();
    row.addAll(values);
    expect(new Network(data, 2).predict(row)).toBeCloseTo(label, 1);
  }
  expect(() => new Network(data, 3)).toThrow('damaged');
});

test('a glossary learns the words of many sites, and none that one site has alone', () => {
  const lessons = [...'abcdefghij'].map((site) => ({
    measures: measureBody(pageOf(`<p>river ${site}mill</p><p>subscribe</p>`).root),
    site,
    fold: 0,
    targets: [1, 0].map((label) => ({ label, weight: 0.2 })),
  }));
  const glossary = new Glossary(trainGlossaries(lessons)(1).text);
  const signs = ['river', 'subscribe', 'amill'].map((word) => Math.sign(glossary.score([hashOf(word)])));
  expect(signs).toEqual([1, -1, 0]);
});
