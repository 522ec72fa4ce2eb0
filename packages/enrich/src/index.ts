// This entry runs in the main thread, so nothing that it imports may load a validator or a DOM.
export { compare } from './operators/compare.ts';
export { embedRows } from './operators/embed.ts';
export { joinMatches, judgePair } from './operators/join.ts';
export { runRowStep } from './row-step.ts';
export { failedOutcome, recordOutcome } from './rows.ts';
export type { Drafting, RowInput, StepOutcome, ThreadWork } from './types.ts';
export { dot, unitVector } from './vectors/geometry.ts';
export { type Clustering, type ClusterOptions, kMeans } from './vectors/k-means.ts';
export { Shortlist } from './vectors/shortlist.ts';
