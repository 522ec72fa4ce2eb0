export type { PageRequest } from './request/page-request.ts';
export { unlessAborted } from './waiting.ts';
export { createWeb, type Web, type WebOptions } from './web.ts';
