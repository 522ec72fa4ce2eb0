import type { Failure, QueryDefinition } from '@sheaf/contract';
import type { Description, Query } from '../engine/engine.ts';
import type { SourceFacts, SourceReader } from '../source.ts';
import type { FailedPage } from '../tables/catalog.ts';

export type Task =
  | { type: 'query'; facts: SourceFacts; query: Query }
  | { type: 'describe'; facts: SourceFacts; description: Description }
  | { type: 'check'; definition: QueryDefinition };

/** A batch carries the number of the read that asked for it. */
export type ToProcess =
  | Task
  | { type: 'stop' }
  | { type: 'forget'; key: string }
  | { type: 'batch'; read: number; documents?: Uint8Array[]; failures?: FailedPage[] };

export type Outcome =
  | { type: 'done'; json: string }
  | { type: 'refused'; failure: Failure }
  /** It was stopped, or met a fault of its own. */
  | { type: 'broken'; message: string };

export type FromProcess = Outcome | { type: 'read'; read: number; part: keyof SourceReader; from: number };
