import { findOption } from './find-option.ts';
import { frameView } from './frame-view.ts';
import { inspect } from './inspect.ts';
import { leave } from './leave.ts';
import { listControls } from './list-controls.ts';
import { nameControl } from './name-control.ts';
import { placeBox } from './place-box.ts';
import { scrollWithin } from './scroll-within.ts';
import { searchText } from './search-text.ts';
import { serialise } from './serialise.ts';
import type * as Signatures from './signatures.ts';
import { walkShown } from './walk-shown.ts';
import { watchTimers } from './watch-timers.ts';

({
  findOption,
  frameView,
  leave,
  listControls,
  nameControl,
  placeBox,
  searchText,
  walkShown,
  inspect,
  scrollWithin,
  serialise,
  watchTimers,
}) satisfies typeof Signatures;

export {
  findOption,
  frameView,
  inspect,
  leave,
  listControls,
  nameControl,
  placeBox,
  scrollWithin,
  searchText,
  serialise,
  walkShown,
  watchTimers,
};
