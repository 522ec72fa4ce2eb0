import { LIMITS } from '../limits.ts';
import {
  type Column,
  DEFAULT_JOIN_PAIRS,
  DEFAULT_SHORTLIST,
  type EnrichStep,
  type EnrichStepOf,
} from '../schemas/enrich.ts';
import { checkStep } from './check-step.ts';
import { type Place, planError, Scope } from './scope.ts';
import { columnOfStep, misfitOf } from './step-column.ts';

export interface StepPlan {
  /** In running order, each with its `input` filled in. */
  steps: EnrichStep[];
  /** The input columns, then the added ones in the order of the request. */
  columns: Column[];
}

function checkName(name: string, scope: Scope, path: Place): void {
  if (/[.{}]/.test(name) || name !== name.trim() || name === '__proto__') {
    throw planError(path, `${JSON.stringify(name)} cannot name a column. Use no dots, braces or outer spaces.`);
  }
  // SQL would take two names that differ by case for one.
  const taken = scope.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (taken) throw planError(path, `there is a column ${JSON.stringify(taken.name)} already. Choose another name.`);
}

function checkGivenValues(step: EnrichStep, { schema }: Column, path: Place): void {
  const check = (value: unknown, against: unknown, ...place: Place) => {
    const misfit = misfitOf(value, against);
    if (misfit) throw planError([...path, ...place], `it ${misfit}.`);
  };
  check(step.default ?? null, schema, 'default');
  const examples = ('examples' in step && step.examples) || [];
  for (const [index, { output }] of examples.entries()) {
    check(output, step.type === 'join' ? { type: 'boolean' } : schema, 'examples', index, 'output');
  }
  if (JSON.stringify(examples).length > LIMITS.enrichExampleCharacters) {
    throw planError([...path, 'examples'], `they are over ${LIMITS.enrichExampleCharacters} characters. Shorten them.`);
  }
}

const whereOf = (step: EnrichStep) => (step.type === 'filter' ? step.where : undefined);

/** Puts a plain filter straight after the step that makes its column, behind the plain filters that are there. */
function schedule(order: EnrichStep[], step: EnrichStep, scope: Scope): void {
  const where = whereOf(step);
  const maker = where ? order.findIndex(({ as }) => as === scope.columnOf(where.column)) : order.length;
  const next = order.findIndex((other, at) => at > maker && !whereOf(other));
  order.splice(next < 0 ? order.length : next, 0, step);
}

/** Type-checks steps against the columns of their rows, and orders them. Throws a 400 that names the place. */
export function planSteps(steps: EnrichStep[], inputColumns: Column[]): StepPlan {
  const scope = new Scope(inputColumns);
  const order: EnrichStep[] = [];
  let latestVectors = inputColumns.findLast(({ embedding }) => embedding)?.name;
  for (const [index, given] of steps.entries()) {
    const path = ['steps', index];
    checkName(given.as, scope, [...path, 'as']);
    const step = checkStep(given, scope, path, latestVectors);
    const column = columnOfStep(step);
    checkGivenValues(step, column, path);
    schedule(order, step, scope);
    scope.add(column);
    if (step.type === 'embed') latestVectors = step.as;
  }
  return { steps: order, columns: scope.columns };
}

/** The most pairs that a join asks about for one row. */
export const pairsPerRow = ({ right, shortlist }: EnrichStepOf<'join'>): number =>
  Math.min(right.length, shortlist ? (shortlist.top ?? DEFAULT_SHORTLIST) : Infinity);

/** Known in advance when the vectors' length is given, and no filter can drop rows. */
function checkClusterSize(steps: EnrichStep[], index: number, input: string | undefined, rowCount: number): void {
  if (steps.some(({ type }) => type === 'filter')) return;
  const source = steps.slice(0, index).findLast(({ type, as }) => (input ? as === input : type === 'embed'));
  const numbers = source?.type === 'embed' ? rowCount * (source.dimensions ?? 0) : 0;
  if (numbers <= LIMITS.clusterNumbers) return;
  const cure = 'Embed with fewer dimensions, or filter the rows first.';
  throw planError(
    ['steps', index],
    `the vectors would hold ${numbers} numbers, over ${LIMITS.clusterNumbers}. ${cure}`,
  );
}

/** Refuses a join or a clustering that is too big over this many rows. `steps` are in the order of the request. */
export function checkSizes(steps: EnrichStep[], rowCount: number): void {
  for (const [index, step] of steps.entries()) {
    if (step.type === 'cluster') checkClusterSize(steps, index, step.input, rowCount);
    if (step.type !== 'join') continue;
    const pairs = rowCount * pairsPerRow(step);
    const { maxPairs = DEFAULT_JOIN_PAIRS } = step;
    if (pairs <= maxPairs) continue;
    const cure = `${step.shortlist ? 'Lower shortlist.top' : 'Add a shortlist'}, or raise maxPairs (to ${LIMITS.joinPairs} at most).`;
    throw planError(
      ['steps', index, 'maxPairs'],
      `this join could ask about ${pairs} pairs, over ${maxPairs}. ${cure}`,
    );
  }
}
