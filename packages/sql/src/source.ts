import type { Dataset } from '@sheaf/contract';
import type { FailedPage } from './tables/catalog.ts';

export interface SourceFacts extends Omit<Dataset, 'each'> {
  /** Names the tenant and the job. */
  key: string;
}

/** Each call gives the next few from index `from`, and none at the end. */
export interface SourceReader {
  documents(from: number): Promise<Uint8Array[]>;
  failures(from: number): Promise<FailedPage[]>;
}

/** A job's results, as tables are loaded from them. */
export type Source = SourceFacts & SourceReader;
