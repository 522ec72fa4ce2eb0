import { type Page, readMetadata } from '@sheaf/page';
import type { Setting } from '../convert/convert.ts';
import { localeOf } from '../convert/locale.ts';
import type { PageContext } from '../types.ts';
import { readState } from './state/index.ts';
import { surveyPage } from './survey.ts';
import { readThings } from './things/subjects.ts';
import { shownPrices } from './visible/prices.ts';
import { Surroundings } from './visible/surroundings.ts';

function lazy<Result>(read: () => Result): () => Result {
  let known: { result: Result } | undefined;
  return () => {
    known ??= { result: read() };
    return known.result;
  };
}

/** All that a page can be asked. The dearer sources are read only when a field gets as far as them. */
export function sourcesOf(page: Page, context: PageContext) {
  const survey = surveyPage(page);
  const surroundings = new Surroundings(survey);
  const setting: Setting = { locale: localeOf(context.language), baseUrl: page.baseUrl };
  return {
    page,
    context,
    survey,
    surroundings,
    setting,
    things: readThings(page, survey),
    state: lazy(() => readState(survey)),
    metadata: lazy(() => readMetadata(page)),
    prices: lazy(() => shownPrices(surroundings, setting.locale)),
  };
}

export type Sources = ReturnType<typeof sourcesOf>;
