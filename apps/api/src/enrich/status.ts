import { addUsage, type EnrichPlan, type EnrichStatusFields, NO_USAGE } from '@sheaf/contract';
import type { BulkState } from '@sheaf/store';
import type { ApiContext } from '../context.ts';
import { failureFields, statusFields } from '../jobs/status-page.ts';

/** Centroids can be megabytes, so the pages after the first go without `steps`. */
export async function enrichStatus(
  context: ApiContext,
  state: BulkState,
  plan: EnrichPlan,
  isFirstPage: boolean,
): Promise<EnrichStatusFields> {
  const { job, status, completed, failedRows: failed } = state;
  const { total = 0, dropped, budget, steps } = await context.store.enrichControl.progress(job);
  const { expiresAt, warning } = statusFields(state);
  const columns = plan.columns.map((column) => {
    const embedding = steps.find(({ type, as }) => type === 'embed' && as === column.name)?.embedding;
    return embedding ? { ...column, embedding } : column;
  });
  return {
    success: true,
    status: status === 'scraping' ? 'processing' : status,
    ...(await failureFields(context, state)),
    total,
    completed,
    failed,
    dropped,
    failureRate: completed && failed / completed,
    // Adding rounds the cost.
    usage: addUsage(NO_USAGE, state.usage),
    budget,
    columns,
    steps: isFirstPage ? steps : undefined,
    expiresAt,
    warning,
  };
}
