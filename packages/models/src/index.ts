export { createModels, type ModelSettings, type Models } from './models.ts';
