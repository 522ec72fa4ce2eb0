// This entry runs in the main thread, so nothing that it imports may load a validator or a DOM.
export { parseAnswer } from '../review/parse-answer.ts';
export { ask, type ModelError } from './ask.ts';
export { completeWithModel } from './complete.ts';
export { type AnswerShelf, consult, type Panel } from './consult.ts';
export { type Prose, writeProse } from './prose.ts';
export { withoutReasoning } from './reasoning.ts';
