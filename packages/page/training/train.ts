import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOLDS } from './corpus.ts';
import { printCrossValidation } from './cross-validation.ts';
import { readLessons } from './lesson.ts';
import { NO_FOLD, trainStages } from './stages.ts';

const WEIGHTS = new URL('../src/content/main/weights/model.json', import.meta.url);

const [corpora, foldsFolder] = process.argv.slice(2);
if (!corpora) {
  console.error('Usage: tsx packages/page/training/train.ts CORPORA_FOLDER [FOLDER_FOR_FOLD_WEIGHTS]');
  process.exit(2);
}

const weightsWithout = trainStages(readLessons(corpora));
writeFileSync(WEIGHTS, `${JSON.stringify(weightsWithout(NO_FOLD))}\n`);
if (foldsFolder) {
  mkdirSync(foldsFolder, { recursive: true });
  for (let fold = 0; fold < FOLDS; fold++) {
    writeFileSync(join(foldsFolder, `${fold}.json`), JSON.stringify(weightsWithout(fold)));
  }
}
printCrossValidation(corpora, weightsWithout);
