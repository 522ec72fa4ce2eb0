export { createModels, type Models } from './models.ts';
export type { WaitForTurn } from './persist.ts';
