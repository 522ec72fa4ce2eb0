import type { EnrichedRow, EnrichStep } from '@sheaf/contract';
import type { StepOutcome } from '@sheaf/enrich';
import { cellNames } from '@sheaf/store';
import { runStepOnRow } from '../enrich-format/run-step.ts';
import { basisOf, type Cell, cellOf, holds, withCell } from './cells.ts';
import { embedSpan, type Span } from './embed.ts';
import { joinRow } from './join.ts';
import { meteredOne, type Run, range, readRows } from './run.ts';
import type { Stage } from './stages.ts';

function operate(run: Run, step: EnrichStep, number: number, row: EnrichedRow): Promise<StepOutcome> {
  if (step.type === 'embed' || step.type === 'cluster') throw new Error(`${step.type} has a stage of its own.`);
  if (step.type === 'join') return joinRow(run, step, number, row);
  return meteredOne(run, number, (services, attempt) => runStepOnRow(services, step, row, attempt));
}

async function cellFor(run: Run, step: EnrichStep, number: number, row: EnrichedRow): Promise<Cell> {
  const { cells } = run.services.store;
  const [name, basis] = [cellNames.cell(number, row.index), basisOf(step, row)];
  const [saved] = await cells.read<Cell>(run.job, [name]);
  if (holds(saved, basis, run.round)) return saved;
  const cell = cellOf(await operate(run, step, number, row), basis, run.round);
  await cells.save(run.job, [[name, cell]]);
  return cell;
}

async function throughSteps(run: Run, given: EnrichedRow, from: number, until: number): Promise<EnrichedRow> {
  let row = given;
  for (const [at, step] of run.steps.slice(from, until).entries())
    row = withCell(row, step, row.kept ? await cellFor(run, step, from + at, row) : undefined);
  return row;
}

function publish({ services, job, steps }: Run, row: EnrichedRow): Promise<void> {
  const failedSteps = steps.flatMap(({ as }, number) => (Object.hasOwn(row.errors ?? {}, as) ? number : []));
  return services.store.enrichResults.publish(job, row, failedSteps);
}

/** Takes some rows through a stage. After the last one, they are results. */
export async function workOnSpan(run: Run, stage: Stage, span: Span, isLast: boolean): Promise<void> {
  const indexes = range(span.from, span.count);
  if (stage.kind !== 'rows') {
    await embedSpan(run, stage, span);
    for (const row of isLast ? await readRows(run, indexes, run.steps.length) : []) await publish(run, row);
    return;
  }
  for (const given of await readRows(run, indexes, stage.step)) {
    const row = await throughSteps(run, given, stage.step, stage.until);
    if (isLast) await publish(run, row);
  }
}
