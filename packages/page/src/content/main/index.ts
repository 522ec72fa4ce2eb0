import type { Element } from '../../dom/nodes.ts';
import type { CopyOptions } from '../copy.ts';
import { isPlain, pruneToMain } from './classify.ts';
import { measureBody, USUAL_OPTIONS } from './measure-body.ts';
import { type Model, modelOf, scoreTypes } from './model/score.ts';
import type { Measures } from './outline/measures.ts';
import weights from './weights/model.json' with { type: 'json' };

interface Survey {
  /** Gone once its body has been pruned. */
  measures: Measures | undefined;
  types: number[] | undefined;
}

const model: Model = modelOf(weights);
/** Metadata and content are asked for apart, and share this work. */
const surveys = new WeakMap<Element, Survey>();

function surveyOf(root: Element): Survey {
  let survey = surveys.get(root);
  if (!survey) {
    const measures = measureBody(root);
    survey = { measures, types: isPlain(measures) ? undefined : scoreTypes(measures, model.types) };
    surveys.set(root, survey);
  }
  return survey;
}

/** The probability of each of `PAGE_TYPES`, unless the page is too plain to tell. */
export const typeScoresOf = (root: Element): readonly number[] | undefined => surveyOf(root).types;

const isUsual = ({ excluded, removeBase64Images, blockAds }: CopyOptions) =>
  !excluded?.size && removeBase64Images === USUAL_OPTIONS.removeBase64Images && blockAds === USUAL_OPTIONS.blockAds;

/** A readable copy of the page's own content. */
export function copyMainContent(root: Element, options: CopyOptions): Element {
  if (!isUsual(options)) return pruneToMain(measureBody(root, options), model);
  const survey = surveyOf(root);
  const measures = survey.measures ?? measureBody(root);
  survey.measures = undefined;
  return pruneToMain(measures, model, survey.types);
}
