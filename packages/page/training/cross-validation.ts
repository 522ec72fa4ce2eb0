import { PAGE_TYPES } from '@sheaf/contract';
import MarkdownIt from 'markdown-it';
import { pruneToMain } from '../src/content/main/classify.ts';
import { measureBody } from '../src/content/main/measure-body.ts';
import { type Model, modelOf, type Weights } from '../src/content/main/model/score.ts';
import { toMarkdown } from '../src/markdown/index.ts';
import { FOLDS, type LabelledPage, readCorpora } from './corpus.ts';
import { f1OfMeans, meanF1, type Overlap, pooledF1, shingleOverlap, snippetOverlap, wordOverlap } from './metrics.ts';

const parser = new MarkdownIt({ html: true });
// Nothing is displayed, and a refused link would leave its address in the text.
parser.validateLink = () => true;

type Token = ReturnType<typeof parser.parse>[number];

/** What a reader sees: no addresses, no descriptions of images and no tags. */
function textOf({ type, content, children }: Token): string {
  if (type === 'inline') return `${children?.map(textOf).join('')}\n`;
  if (type === 'image') return '';
  if (type.startsWith('html')) return content.replace(/<\/?su[bp]>/g, '').replace(/<[^>]*>/g, ' ');
  return type.endsWith('break') ? '\n' : content;
}

function overlapOf({ corpus, page, text = '', inside, outside }: LabelledPage, model: Model): Overlap {
  const root = pruneToMain(measureBody(page.root), model);
  const markdown = toMarkdown({ root, baseUrl: page.baseUrl, warnings: [] });
  const output = parser.parse(markdown, {}).map(textOf).join('');
  if (corpus === 'trafilatura') return snippetOverlap(output, inside, outside);
  return corpus === 'wcxb' ? wordOverlap(output, text) : shingleOverlap(output, text);
}

/** Reads each page with the weights that have not seen its site, and prints each corpus's own metric. */
export function printCrossValidation(folder: string, weightsWithout: (fold: number) => Weights): void {
  const models = Array.from({ length: FOLDS }, (_, fold) => modelOf(weightsWithout(fold)));
  const groups = new Map<string, Overlap[]>();
  for (const labelled of readCorpora(folder)) {
    const model = models[labelled.fold];
    if (!model) throw new Error(`There are no weights for fold ${labelled.fold}.`);
    const overlap = overlapOf(labelled, model);
    for (const name of [labelled.corpus, `${labelled.corpus} ${labelled.type}`]) {
      groups.set(name, [...(groups.get(name) ?? []), overlap]);
    }
  }
  const print = (name: string, metric: (pages: Overlap[]) => number) => {
    const pages = groups.get(name) ?? [];
    console.log(`${name.padEnd(20)} ${metric(pages).toFixed(3)}  ${pages.length} pages`);
  };
  print('wcxb', meanF1);
  for (const type of PAGE_TYPES) print(`wcxb ${type}`, meanF1);
  print('zyte-articles', f1OfMeans);
  print('trafilatura', pooledF1);
}
