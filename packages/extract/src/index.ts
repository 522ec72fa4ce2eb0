export { checkExtraction, extractFromPage } from './extract.ts';
export { reviewAnswer } from './review/review.ts';
export type { Draft, ExtractionResult, PageContext, Review, Verdict } from './types.ts';
