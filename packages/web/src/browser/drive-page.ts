import type { Action, Capture, LoadedPage, ScreenshotOptions } from '@sheaf/contract';
import type { PageRequest } from '../request/page-request.ts';
import { type Harvest, runActions } from './actions.ts';
import { readingTime } from './read-page.ts';
import { withLoadedTab } from './render-page.ts';
import type { ContextLender } from './reuse.ts';
import { readTab, screenshot } from './steps/index.ts';

/** What to do on a page once it has loaded. */
export interface Itinerary {
  actions: Action[];
  /** Taken after the actions. */
  screenshot?: ScreenshotOptions;
  /** No message may quote the page. */
  isMasked: boolean;
  /** Sees the page before anything is done to it, and may throw to prevent that. */
  onLoad(page: LoadedPage): Promise<void>;
}

export interface DrivenPage {
  page: LoadedPage;
  harvest?: Harvest;
  screenshot?: Capture;
}

/** Loads a page and works on it. Gives nothing if the address leads to a file. */
export function drivePage(
  lender: ContextLender,
  request: PageRequest,
  itinerary: Itinerary,
): Promise<DrivenPage | undefined> {
  const { actions, screenshot: shot } = itinerary;
  const showsImages = Boolean(shot) || actions.some(({ type }) => type === 'screenshot' || type === 'pdf');
  // A step that runs out of time must say so before the whole request does.
  const deadline = readingTime(request.deadline);
  return withLoadedTab(
    lender,
    { ...request, deadline },
    { showsImages, viewport: shot?.viewport },
    async (first, tab) => {
      if (tab.navigation.answer?.kind !== 'html') return { page: first };
      await itinerary.onLoad(first);
      const turn = { tab, deadline };
      const acted = actions.length > 0 ? await runActions(turn, actions, itinerary.isMasked) : undefined;
      const page = acted ? await readTab({ tab, deadline: request.deadline }) : first;
      const capture = shot && (await screenshot({ tab, deadline: request.deadline }, { ...shot, viewport: undefined }));
      const warnings = [first.warnings, acted?.warnings, page.warnings, capture?.warning].flatMap((some) => some ?? []);
      return { page: { ...page, warnings }, harvest: acted?.harvest, screenshot: capture };
    },
  );
}
