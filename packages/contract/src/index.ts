export * from './errors.ts';
export * from './json.ts';
export * from './limits.ts';
export * from './loaded-page.ts';
export * from './logger.ts';
export * from './model.ts';
export * from './schemas/document.ts';
export * from './schemas/extraction.ts';
