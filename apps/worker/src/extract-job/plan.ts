import type { BulkJob, ExtractPlan } from '@sheaf/contract';

export function planOf({ extract, kind }: BulkJob): ExtractPlan {
  if (!extract) throw new Error(`A ${kind} job has a row that only an extract job can have.`);
  return extract;
}
