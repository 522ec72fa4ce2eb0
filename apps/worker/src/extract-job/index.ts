export { concludeExtract } from './conclude.ts';
export { expandRow } from './expand.ts';
