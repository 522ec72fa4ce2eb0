import { SheafError } from '../errors.ts';
import type { JsonOptions } from '../schemas/extraction.ts';
import type { Settings } from '../settings/table.ts';

/** What a process knows of its model server, with no secret in it. */
export interface ModelSetUp {
  hasServer: boolean;
  hasDefaultModel: boolean;
}

export const modelSetUpOf = (settings: Settings): ModelSetUp => ({
  hasServer: Boolean(settings.openaiApiKey ?? settings.openaiBaseUrl),
  hasDefaultModel: Boolean(settings.model),
});

export const canUseModel = (setUp: ModelSetUp, { model }: JsonOptions): boolean =>
  setUp.hasServer && (setUp.hasDefaultModel || Boolean(model));

export function requiresModel({ strategy = 'auto', prompt, selectors }: JsonOptions): boolean {
  return strategy === 'model' || (strategy === 'auto' && Boolean(prompt) && !selectors);
}

export const modelNotConfigured = () =>
  new SheafError(
    'MODEL_NOT_CONFIGURED',
    'This request needs a language model, and none is set up. Set SHEAF_MODEL, with OPENAI_API_KEY or OPENAI_BASE_URL; or give selectors.',
  );
