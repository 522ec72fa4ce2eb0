import { type EnrichedRow, type EnrichStepOf, modelNotConfigured } from '@sheaf/contract';
import { failedOutcome, joinMatches, judgePair, Shortlist, type StepOutcome } from '@sheaf/enrich';
import { cellNames } from '@sheaf/store';
import { panelFor } from '../pipeline/model-panel.ts';
import { basisOf, type Cell, cellOf, holds, outcomeOf } from './cells.ts';
import { vectorName } from './embed.ts';
import { Recent } from './recent.ts';
import { meteredOne, type Run, range } from './run.ts';
import { sideBySide } from './side-by-side.ts';

type Join = EnrichStepOf<'join'>;

// A right row with no text can match nothing. Any other that lacks its vector might be the match.
const HARMLESS = new Set(['EMPTY_INPUT', 'WRONG_TYPE']);

const shortlists = new Recent<Shortlist | StepOutcome>();

function shortlistOf({ services, job, round }: Run, step: Join, number: number) {
  return shortlists.get(`${job.id} ${number} ${round}`, async () => {
    const names = step.right.map((_, index) => vectorName(number, 'right', index));
    const saved = await services.store.cells.read<Cell>(job, names);
    const at = saved.findIndex((cell) => cell?.error && !HARMLESS.has(cell.error.code));
    const error = saved[at]?.error;
    if (error) return failedOutcome(error.code, `right[${at}] could not be embedded. ${error.message}`);
    return new Shortlist(saved.map((cell) => cell?.value));
  });
}

/** The right rows to ask about, or why they are not known. */
async function candidatesOf(run: Run, step: Join, number: number, row: number): Promise<number[] | StepOutcome> {
  if (!step.shortlist) return range(0, step.right.length);
  const [left] = await run.services.store.cells.read<Cell>(run.job, [vectorName(number, 'left', row)]);
  if (left?.error) return outcomeOf(left);
  const shortlist = await shortlistOf(run, step, number);
  return shortlist instanceof Shortlist ? shortlist.nearest(left?.value, step.shortlist) : shortlist;
}

/** One row's matches. Each verdict is saved as it comes. */
export async function joinRow(run: Run, step: Join, number: number, row: EnrichedRow): Promise<StepOutcome> {
  const { cells } = run.services.store;
  const candidates = await candidatesOf(run, step, number, row.index);
  if (!Array.isArray(candidates)) return candidates;
  const basis = basisOf(step, row);
  const nameOf = (index: number) => cellNames.note(number, `pair ${row.index} ${index}`);
  const saved = await cells.read<Cell>(run.job, candidates.map(nameOf));

  const verdicts = new Map<number, StepOutcome>();
  for (const [at, index] of candidates.entries()) {
    const cell = saved[at];
    if (holds(cell, basis, run.round)) verdicts.set(index, outcomeOf(cell));
  }

  // Once the row has failed, its other pairs can wait for a retry.
  const hasFailed = [...verdicts.values()].some(({ error }) => error);
  const open = hasFailed ? [] : candidates.filter((index) => !verdicts.has(index));
  await sideBySide(run, open, async (index, own) => {
    const outcome = await meteredOne(own, number, async (services, attempt) => {
      const panel = panelFor(services, step, true, attempt);
      if (!panel) throw modelNotConfigured();
      return judgePair(step, row, index, panel);
    });
    await cells.save(run.job, [[nameOf(index), cellOf(outcome, basis, run.round)]]);
    verdicts.set(index, outcome);
    return !outcome.error;
  });
  return joinMatches(
    step,
    [...verdicts].map(([index, outcome]) => ({ index, outcome })),
  );
}
