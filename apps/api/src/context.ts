import type { Settings } from '@sheaf/contract';
import type { ApiStore } from '@sheaf/store';
import type { LoadWatch } from './load/index.ts';

/** What every route and plugin is given. */
export interface ApiContext extends LoadWatch {
  settings: Settings;
  store: ApiStore;
  /** Aborts when the process can wait no longer for running jobs. */
  leaving: AbortSignal;
}
