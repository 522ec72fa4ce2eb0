// This entry runs in the main thread, so nothing that it imports may load a validator or a DOM.
export { completeWithModel } from './complete.ts';
export type { AnswerShelf, Panel } from './consult.ts';
export { type Prose, writeProse } from './prose.ts';
