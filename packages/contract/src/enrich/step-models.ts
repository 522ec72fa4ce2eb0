import { SheafError } from '../errors.ts';
import { checkModelUse, formatsAskedBy, knows, type ModelSetUp } from '../requests/model-need.ts';
import type { EmbeddingChoice, EnrichStep } from '../schemas/enrich.ts';

export const embeddingNotConfigured = (model?: string) =>
  new SheafError(
    'MODEL_NOT_CONFIGURED',
    model
      ? `No embedding model is called ${JSON.stringify(model)}. Add it to SHEAF_MODELS, or set OPENAI_API_KEY or OPENAI_BASE_URL.`
      : 'This request needs an embedding model, and none is set up. Name one in `model`, or set SHEAF_EMBEDDING_MODEL.',
  );

function pinEmbedding<Choice extends EmbeddingChoice>(setUps: ModelSetUp[], choice: Choice): Choice {
  const model = choice.model || setUps.find(({ embeddingModel }) => embeddingModel)?.embeddingModel;
  if (!model || !setUps.some((setUp) => knows(setUp, model))) throw embeddingNotConfigured(model);
  return { ...choice, model };
}

/**
 * Refuses steps that need a model which none of these processes has. Gives the steps with each embedding model named,
 * so that all the vectors of a column come from one, whichever worker makes them.
 */
export function pinModels(setUps: ModelSetUp[], steps: EnrichStep[]): EnrichStep[] {
  checkModelUse(setUps, steps.flatMap(formatsAskedBy));
  return steps.map((step) => {
    if (step.type === 'embed') return pinEmbedding(setUps, step);
    return step.type === 'join' && step.shortlist ? { ...step, shortlist: pinEmbedding(setUps, step.shortlist) } : step;
  });
}
