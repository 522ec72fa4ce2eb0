import { ERROR_ANSWERS } from '@sheaf/contract';

/** The part of a route's schema that documents it. */
export const describeIn = (tag: string) => (operationId: string, summary: string, answer: object) => ({
  operationId,
  summary,
  tags: [tag],
  response: { 200: answer, ...ERROR_ANSWERS },
});
