import { printCrossValidation } from './cross-validation.ts';
import { readLessons } from './lesson.ts';
import { trainStages } from './stages.ts';

const [corpora] = process.argv.slice(2);
if (!corpora) {
  console.error('Usage: tsx packages/page/training/evaluate.ts CORPORA_FOLDER');
  process.exit(2);
}

printCrossValidation(corpora, trainStages(readLessons(corpora)));
