import { SheafError } from '../errors.ts';
import type { EnrichStep } from '../schemas/enrich.ts';
import type { JsonOptions } from '../schemas/extraction.ts';
import { type Format, isProseFormat, type MarkdownFormat, type ProseFormat } from '../schemas/formats.ts';
import type { Settings } from '../settings/table.ts';

/** What a process knows of its models, with no secret in it. */
export interface ModelSetUp {
  /** The default server, which takes any model's name. */
  hasServer: boolean;
  hasDefaultModel: boolean;
  aliases: string[];
  embeddingModel?: string;
}

export type ModelChoice = Pick<JsonOptions, 'model' | 'fallbackModels' | 'modelTimeout'>;
type AnyFormat = Format | MarkdownFormat;

export const defaultModelOf = ({ model, modelAliases, embeddingModel }: Settings): string | undefined =>
  model ?? [...modelAliases.keys()].find((name) => name !== embeddingModel);

export function modelSetUpOf(settings: Settings): ModelSetUp {
  const hasServer = Boolean(settings.openaiApiKey ?? settings.openaiBaseUrl);
  const name = defaultModelOf(settings);
  const hasDefaultModel = name !== undefined && (hasServer || settings.modelAliases.has(name));
  return {
    hasServer,
    hasDefaultModel,
    aliases: [...settings.modelAliases.keys()],
    embeddingModel: settings.embeddingModel,
  };
}

export const knows = ({ hasServer, aliases }: ModelSetUp, name: string) => hasServer || aliases.includes(name);

export const canUseModel = (setUp: ModelSetUp, { model }: ModelChoice): boolean =>
  model ? knows(setUp, model) : setUp.hasDefaultModel;

/** Whether the format asks a model when one is set up. */
export const mayAskModel = (format: AnyFormat): format is ProseFormat | Extract<Format, { type: 'json' }> =>
  isProseFormat(format) || (format.type === 'json' && format.strategy !== 'page');

function requiresModel({ strategy = 'auto', prompt, schema, selectors = {}, extractor }: JsonOptions): boolean {
  const isPromptAlone = Boolean(prompt) && !schema && !extractor && !Object.keys(selectors).length;
  return strategy === 'model' || (strategy === 'auto' && isPromptAlone);
}

/** The `json` format that needs of a language model just what this step does. None if the step asks none. */
export function formatsAskedBy(step: EnrichStep): Extract<Format, { type: 'json' }>[] {
  if (step.type === 'embed' || step.type === 'cluster' || (step.type === 'filter' && step.where)) return [];
  if (step.type === 'extract') return [{ ...step, type: 'json' }];
  const { model, fallbackModels, modelTimeout } = step;
  return [{ type: 'json', strategy: 'model', model, fallbackModels, modelTimeout }];
}

/** Whether one of the formats cannot be made without a model. */
export const needsModel = (formats: AnyFormat[]): boolean =>
  formats.some((format) => isProseFormat(format) || (format.type === 'json' && requiresModel(format)));

const stepNeedsModel = (step: EnrichStep) => step.type === 'embed' || needsModel(formatsAskedBy(step));

/** The same, but the steps of an `enrich` format count too. */
export const needsAnyModel = (formats: AnyFormat[]): boolean =>
  needsModel(formats) || formats.some((format) => format.type === 'enrich' && format.steps.some(stepNeedsModel));

export const modelNotConfigured = () =>
  new SheafError(
    'MODEL_NOT_CONFIGURED',
    'This request needs a language model, and none is set up. Set SHEAF_MODEL, with OPENAI_API_KEY or OPENAI_BASE_URL; or set SHEAF_MODELS.',
  );

/** Refuses formats that name an unknown alias, or that need a model which none of these processes has. */
export function checkModelUse(setUps: ModelSetUp[], formats: AnyFormat[]): void {
  const aliases = [...new Set(setUps.flatMap((setUp) => setUp.aliases))];
  for (const format of formats.filter(mayAskModel)) {
    const names = [format.model, ...(format.fallbackModels ?? [])];
    const unknown = names.find((name) => name && !setUps.some((setUp) => knows(setUp, name)));
    if (unknown && aliases.length) {
      const cure = `Use one of ${aliases.join(', ')}; or add it to SHEAF_MODELS.`;
      throw new SheafError('MODEL_NOT_CONFIGURED', `No model is called ${JSON.stringify(unknown)}. ${cure}`);
    }
    if (needsModel([format]) && !setUps.some((setUp) => canUseModel(setUp, format))) throw modelNotConfigured();
  }
}
