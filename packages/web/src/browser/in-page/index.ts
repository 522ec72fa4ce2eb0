import { inspect } from './inspect.ts';
import { serialise } from './serialise.ts';
import type * as Signatures from './signatures.ts';
import { watchTimers } from './watch-timers.ts';

({ inspect, serialise, watchTimers }) satisfies typeof Signatures;

export { inspect, serialise, watchTimers };
