export type { Harvest } from './browser/actions.ts';
export { SessionPage } from './browser/session/index.ts';
export type { PageRequest } from './request/page-request.ts';
export { headersToCarry } from './request/visitor.ts';
export { unlessAborted } from './waiting.ts';
export { createWeb, type Web } from './web.ts';
