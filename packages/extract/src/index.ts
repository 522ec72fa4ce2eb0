export { checkExtraction, extractFromPage } from './extract.ts';
export { reviewQuotes } from './review/quotes.ts';
export { reviewAnswer } from './review/review.ts';
export type { Draft, ExtractionResult, PageContext, QuoteReview, Review, Verdict } from './types.ts';
