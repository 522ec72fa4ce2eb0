import type { CellError, EnrichedRow, EnrichStepOf, Evidence, ModelRequest, ModelUsage } from '@sheaf/contract';
import type { Draft, Review, Verdict } from '@sheaf/extract';

export type RowInput = Pick<EnrichedRow, 'values' | 'errors'>;

/** What one step made of one row. With an error, the value is null: `recordOutcome` puts in the step's default. */
export interface StepOutcome {
  value: unknown;
  error?: CellError;
  evidence?: Record<string, Evidence>;
  /** Models that failed before the one that answered, and values that were left out. */
  notes?: string[];
  usage: ModelUsage;
}

export interface Drafting {
  step: EnrichStepOf<'extract'>;
  text: string;
  url: string;
  hasModel: boolean;
}

export interface AnswerForm {
  json: NonNullable<ModelRequest['json']>;
  /** The key under which an answer that is not an object is asked for. */
  wrapper?: string;
}

/** The work that touches a caller's schema or patterns, to be run where a deadline can end it. */
export interface ThreadWork {
  draftRow(drafting: Drafting): Promise<Draft>;
  answerForm(schema: Record<string, unknown>): Promise<AnswerForm>;
  reviewAnswer(review: Review): Promise<Verdict>;
}
