import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureBody } from '../src/content/main/measure-body.ts';
import { FOLDS, readCorpora } from './corpus.ts';
import { targetsOf } from './labels.ts';
import { type Lesson, NO_FOLD, trainStages } from './stages.ts';

const WEIGHTS = new URL('../src/content/main/weights/model.json', import.meta.url);

const [corpora, foldsFolder] = process.argv.slice(2);
if (!corpora) {
  console.error('Usage: tsx packages/page/training/train.ts CORPORA_FOLDER [FOLDER_FOR_FOLD_WEIGHTS]');
  process.exit(2);
}

const lessons: Lesson[] = [];
for (const labelled of readCorpora(corpora)) {
  const measures = measureBody(labelled.page.root);
  lessons.push({ measures, fold: labelled.fold, type: labelled.type, targets: targetsOf(measures.blocks, labelled) });
}
console.log(`Read ${lessons.length} pages.`);

const weightsWithout = trainStages(lessons);
writeFileSync(WEIGHTS, `${JSON.stringify(weightsWithout(NO_FOLD))}\n`);
if (foldsFolder) {
  mkdirSync(foldsFolder, { recursive: true });
  for (let fold = 0; fold < FOLDS; fold++) {
    writeFileSync(join(foldsFolder, `${fold}.json`), JSON.stringify(weightsWithout(fold)));
  }
}
