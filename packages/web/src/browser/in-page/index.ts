import { inspect } from './inspect.ts';
import { scrollWithin } from './scroll-within.ts';
import { serialise } from './serialise.ts';
import type * as Signatures from './signatures.ts';
import { watchTimers } from './watch-timers.ts';

({ inspect, scrollWithin, serialise, watchTimers }) satisfies typeof Signatures;

export { inspect, scrollWithin, serialise, watchTimers };
