import { DEFAULT_EMBED_BATCH, type EmbeddingChoice, type EnrichedRow, type EnrichStep } from '@sheaf/contract';
import { cellNames } from '@sheaf/store';
import { embedStepOnRows } from '../enrich-format/run-step.ts';
import { basisOf, type Cell, cellOf, holds } from './cells.ts';
import { eachFewRows, metered, type Run, range, readRows } from './run.ts';
import type { Stage } from './stages.ts';

export interface Span {
  from: number;
  count: number;
}

// A batch looks this far for rows that need a vector, past those that are dropped or done.
const LONGEST_SPAN = 2048;

export const vectorName = (step: number, side: string, row: number): string => cellNames.note(step, `${side} ${row}`);

/** What a stage embeds, as an `embed` step, and where it keeps each vector. */
function targetOf({ steps }: Run, { kind, step: number }: Stage) {
  const step = steps[number];
  if (step?.type === 'embed') return { step, nameOf: (row: number) => cellNames.cell(number, row) };
  if (step?.type !== 'join' || !step.shortlist) throw new Error('This stage embeds nothing.');
  const input = step.shortlist[kind === 'left' ? 'left' : 'right'];
  const side: EnrichStep & EmbeddingChoice = { ...step.shortlist, type: 'embed', as: step.as, input };
  const rightRows = kind === 'right' ? step.right : undefined;
  return { step: side, rightRows, nameOf: (row: number) => vectorName(number, kind, row) };
}

async function lackingVectors(run: Run, stage: Stage, rows: EnrichedRow[]): Promise<EnrichedRow[]> {
  const { step, nameOf } = targetOf(run, stage);
  const names = rows.map(({ index }) => nameOf(index));
  const saved = await run.services.store.cells.read<Cell>(run.job, names);
  return rows.filter((row, at) => row.kept && !holds(saved[at], basisOf(step, row), run.round));
}

const asRows = (rows: EnrichedRow['values'][], from: number): EnrichedRow[] =>
  rows.map((values, at) => ({ index: from + at, values, kept: true }));

/** Cuts all the rows into spans, each with a full batch to embed where there are that many. */
export async function embeddingSpans(run: Run, stage: Stage, total: number): Promise<Span[]> {
  const { step, rightRows } = targetOf(run, stage);
  const { batchSize = DEFAULT_EMBED_BATCH } = step;
  const spans: (Span & { texts: number })[] = [];
  for await (const rows of rightRows ? [asRows(rightRows, 0)] : eachFewRows(run, total, stage.step)) {
    const lacking = new Set(await lackingVectors(run, stage, rows));
    for (const row of rows) {
      const texts = Number(lacking.has(row));
      const last = spans.at(-1);
      if (last && last.texts + texts <= batchSize && last.count < LONGEST_SPAN) {
        last.count++;
        last.texts += texts;
      } else spans.push({ from: row.index, count: 1, texts });
    }
  }
  return spans.map(({ from, count }) => ({ from, count }));
}

export async function embedSpan(run: Run, stage: Stage, { from, count }: Span): Promise<void> {
  const { cells, enrichResults } = run.services.store;
  const { step, rightRows, nameOf } = targetOf(run, stage);
  const all = rightRows
    ? asRows(rightRows.slice(from, from + count), from)
    : await readRows(run, range(from, count), stage.step);
  const rows = await lackingVectors(run, stage, all);
  const outcomes = await metered(run, stage.step, rows.length, (services, attempt) =>
    embedStepOnRows(services, step, rows, attempt),
  );

  const vector = outcomes.map(({ value }) => value).find(Array.isArray);
  if (vector && step.model)
    await enrichResults.setFindings(run.job, stage.step, {
      embedding: { model: step.model, dimensions: vector.length },
    });
  const made = rows.flatMap((row, at): [string, Cell][] => {
    const outcome = outcomes[at];
    return outcome ? [[nameOf(row.index), cellOf(outcome, basisOf(step, row), run.round)]] : [];
  });
  await cells.save(run.job, made);
}
