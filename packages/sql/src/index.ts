export { SqlPool } from './process/pool.ts';
export type { Source } from './source.ts';
