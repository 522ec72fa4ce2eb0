import {
  addUsage,
  type BulkJob,
  type BulkName,
  type EnrichBudget,
  NO_USAGE,
  type StepFindings,
  type StepProgress,
} from '@sheaf/contract';
import { partKey } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';

export interface EnrichProgress {
  /** The stage to open when the one in hand is over. */
  stage: number;
  /** How many retries there have been. */
  round: number;
  maxConcurrency: number;
  /** Rows in all. Unknown until they have been read. */
  total?: number;
  /** Rows that a filter dropped, and that did not fail. */
  dropped: number;
  budget: EnrichBudget;
  /** The part of the budget for which a call was refused. */
  overBudget?: string;
}

export async function readProgress(redis: Redis, job: BulkName): Promise<EnrichProgress> {
  const fields = ['stage', 'round', 'total', 'droppedRows', 'budget', 'overBudget', 'maxConcurrency'];
  const [stage, round, total, dropped, budget, overBudget, most] = await redis.hmget(partKey(job, 'meta'), ...fields);
  return {
    stage: Number(stage),
    round: Number(round),
    maxConcurrency: Number(most),
    total: total ? Number(total) : undefined,
    dropped: Number(dropped),
    budget: JSON.parse(budget ?? '{}'),
    overBudget: overBudget ?? undefined,
  };
}

const STEP_FIELDS = ['findings', 'done', 'failed', 'modelCalls', 'inputTokens', 'cachedTokens', 'outputTokens', 'cost'];

export function readStepProgress(redis: Redis, job: BulkJob): Promise<StepProgress[]> {
  const steps = (job.enrich?.steps ?? []).map(async (step, number) => {
    const [found, ...figures] = await redis.hmget(partKey(job, 'meta'), ...STEP_FIELDS.map((at) => `${at}:${number}`));
    const [done = 0, failed = 0, modelCalls = 0, inputTokens = 0, cachedTokens = 0, outputTokens = 0, cost = 0] =
      figures.map(Number);
    const findings: StepFindings = JSON.parse(found ?? '{}');
    // Adding rounds the cost.
    const usage = addUsage(NO_USAGE, { modelCalls, inputTokens, cachedTokens, outputTokens, cost });
    return { ...step, done, failed, usage, ...findings };
  });
  return Promise.all(steps);
}
