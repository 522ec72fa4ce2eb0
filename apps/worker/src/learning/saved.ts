import { isDeepStrictEqual } from 'node:util';
import { definitionOf, type Knowledge, learnedFields, withKnowledge } from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { type Answered, askModel, gaveAnswer, type Pupil, study, unchecked } from './pupil.ts';

/** Holds a saved extractor's learned selectors to the model's answer for this page. */
export async function checkSaved(pupil: Pupil, draft: Draft): Promise<Answered> {
  const { selectors = {}, learned = { templates: [], fields: {} } } = pupil.format;
  const names = new Set(learnedFields(pupil.format).map(([name]) => name));
  const knowledge = {
    selectors: Object.fromEntries(Object.entries(selectors).filter(([name]) => names.has(name))),
    learned,
  };
  const result = await askModel(pupil, knowledge);
  if (!gaveAnswer(result)) return unchecked(draft, result);
  const lesson = { ...knowledge, studied: 0, isOpen: false, drifts: 0, failures: 0 };
  const { drift } = await study(pupil, lesson, result, []);
  const { extractor, extractorVersion } = pupil.format;
  if (drift.length && extractor !== undefined && extractorVersion)
    await pupil.services.store.extractors.fault(pupil.attempt.tenant, extractor, extractorVersion);
  return { result, drift };
}

export async function isFaultedVersion({ services, attempt, format }: Pupil): Promise<boolean> {
  if (format.extractor === undefined) return false;
  return (await services.store.extractors.faultedVersion(attempt.tenant, format.extractor)) === format.extractorVersion;
}

/** Saves what was learned as a new version, and gives its number. Not if it was learned for another schema. */
export async function keep(pupil: Pupil, name: string, knowledge: Knowledge): Promise<number | undefined> {
  const { services, attempt, format } = pupil;
  const { extractors } = services.store;
  const latest = await extractors.find(attempt.tenant, name);
  if (!latest || latest.builtIn || latest.version !== format.extractorVersion) return undefined;
  const asksTheSame = isDeepStrictEqual(latest.schema, format.schema) && latest.prompt === format.prompt;
  if (!asksTheSame) return undefined;
  const { version } = await extractors.save(attempt.tenant, name, withKnowledge(definitionOf(latest), knowledge));
  return version === latest.version ? undefined : version;
}
