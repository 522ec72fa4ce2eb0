import { checkComparison } from '../enrich/comparison.ts';
import { Scope } from '../enrich/scope.ts';
import type { Comparison } from '../schemas/enrich.ts';

/** Refuses a value that does not suit its operator. What the fields hold is not known until the job is read. */
export function checkSearchFilter(filter: Comparison[] = []): void {
  const scope = new Scope(filter.map(({ column }) => ({ name: column, schema: {} })));
  for (const [at, comparison] of filter.entries()) checkComparison(comparison, scope, ['filter', at]);
}
