export type { PageRequest } from './request/page-request.ts';
export { headersToCarry } from './request/visitor.ts';
export { unlessAborted } from './waiting.ts';
export { createWeb, type Web, type WebOptions } from './web.ts';
