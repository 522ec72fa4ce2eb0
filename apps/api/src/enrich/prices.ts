import { defaultModelOf, type EnrichStep, formatsAskedBy, type Settings } from '@sheaf/contract';

function modelsOf(step: EnrichStep, settings: Settings): (string | undefined)[] {
  const embedding = step.type === 'embed' ? step : step.type === 'join' ? step.shortlist : undefined;
  const asked = formatsAskedBy(step).flatMap(({ model, fallbackModels = [] }) => [
    model || defaultModelOf(settings),
    ...fallbackModels,
  ]);
  return [embedding?.model, ...asked];
}

/** A model with no prices costs 0, so a budget of cost would never stop it. */
export function unpricedWarnings(settings: Settings, steps: EnrichStep[]): string[] {
  const names = new Set(steps.flatMap((step) => modelsOf(step, settings)));
  const unpriced = [...names].filter((name) => name && !settings.modelAliases.get(name)?.prices);
  if (!unpriced.length) return [];
  return [`budget.cost does not count calls to ${unpriced.join(' or ')}, for which SHEAF_MODELS gives no prices.`];
}
