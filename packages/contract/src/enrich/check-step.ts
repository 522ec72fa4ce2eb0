import { checkFieldSelectors } from '../requests/selector-syntax.ts';
import type { EnrichStep, EnrichStepOf } from '../schemas/enrich.ts';
import { columnsOfRows } from './columns.ts';
import { checkComparison } from './comparison.ts';
import { fieldsOfTemplate, readField, sideOf } from './fields.ts';
import { mayBe, type Place, planError, Scope } from './scope.ts';
import { labelsOf } from './step-column.ts';

const USUAL_INPUTS = ['content', 'markdown', 'text'];

/** `step`, with the text column that it reads. */
function withInput<Step extends { input?: string }>(step: Step, scope: Scope, path: Place): Step {
  const [only, second] = scope.columns;
  const input = step.input ?? USUAL_INPUTS.find((name) => scope.has(name)) ?? (second ? undefined : only?.name);
  if (input === undefined) {
    throw planError([...path, 'input'], `name the column to read, since none is called ${USUAL_INPUTS.join(' or ')}.`);
  }
  scope.expect(input, 'string', [...path, 'input']);
  return { ...step, input };
}

function checkTemplate(step: EnrichStepOf<'map' | 'filter'>, fields: string[], scope: Scope, path: Place): void {
  for (const field of fields) scope.schemaOf(field, [...path, step.type === 'map' ? 'template' : 'predicate']);
  for (const [index, { input }] of (step.examples ?? []).entries()) {
    const isWhole = typeof input === 'string' ? fields.length === 1 : fields.some((f) => readField(input, f) !== null);
    if (!isWhole) throw planError([...path, 'examples', index, 'input'], `give an object with ${fields.join(', ')}.`);
  }
}

function checkFilter(step: EnrichStepOf<'filter'>, scope: Scope, path: Place): EnrichStepOf<'filter'> {
  const { type: _type, as: _as, default: _default, where, ...asking } = step;
  if (where) {
    const [idle] = Object.keys(asking);
    if (idle) throw planError([...path, idle], `a filter with where asks no model. Leave out ${idle}, or where.`);
    checkComparison(where, scope, [...path, 'where']);
    return step;
  }
  if (!step.predicate) throw planError(path, 'a filter needs where (a comparison) or predicate (a statement).');
  const fields = fieldsOfTemplate(step.predicate);
  if (fields.length && step.input !== undefined) {
    throw planError([...path, 'input'], 'the predicate names its own columns. Leave out input, or put it in as {{…}}.');
  }
  const checked = fields.length ? step : withInput(step, scope, path);
  checkTemplate(checked, checked.input === undefined ? fields : [checked.input], scope, path);
  return checked;
}

function checkCluster(
  step: EnrichStepOf<'cluster'>,
  scope: Scope,
  path: Place,
  latestVectors?: string,
): EnrichStepOf<'cluster'> {
  const input = step.input ?? latestVectors;
  const place = [...path, 'input'];
  if (input === undefined) throw planError(place, 'name a column of vectors, or put an embed step first.');
  const schema = scope.schemaOf(input, place);
  if (!mayBe(schema, 'array') || !mayBe(schema.items, 'number')) {
    throw planError(place, `${JSON.stringify(input)} is not a list of numbers. Embed it first.`);
  }
  return { ...step, input };
}

function checkJoin({ right, predicate, shortlist }: EnrichStepOf<'join'>, left: Scope, path: Place): void {
  const scopes = { left, right: new Scope(columnsOfRows(right)) };
  const place = [...path, 'predicate'];
  const sides = fieldsOfTemplate(predicate).map((field) => {
    const named = sideOf(field);
    if (!named) throw planError(place, `write {{${field}}} as {{left.${field}}} or {{right.${field}}}.`);
    scopes[named.side].schemaOf(named.field, place);
    return named.side;
  });
  if (new Set(sides).size < 2) throw planError(place, 'name both a {{left.column}} and a {{right.column}}.');
  if (!shortlist) return;
  for (const side of ['left', 'right'] as const) {
    scopes[side].expect(shortlist[side], 'string', [...path, 'shortlist', side]);
  }
}

function checkLabels(step: EnrichStepOf<'classify'>, path: Place): void {
  const seen = new Set<string>();
  for (const [index, { name }] of labelsOf(step).entries()) {
    if (seen.has(name))
      throw planError([...path, 'labels', index], `${JSON.stringify(name)} is there twice. Keep one.`);
    seen.add(name);
  }
}

/** Checks what a step reads, and gives the step with its `input` filled in. */
export function checkStep(step: EnrichStep, scope: Scope, path: Place, latestVectors?: string): EnrichStep {
  switch (step.type) {
    case 'extract':
      if (!step.schema && !step.prompt?.trim() && !Object.keys(step.selectors ?? {}).length) {
        throw planError(path, 'extract needs a schema, selectors or a prompt.');
      }
      checkFieldSelectors(step.selectors ?? {}, `steps[${path.at(-1)}].selectors`);
      return withInput(step, scope, path);
    case 'classify':
      checkLabels(step, path);
      return withInput(step, scope, path);
    case 'embed':
      return withInput(step, scope, path);
    case 'map': {
      const fields = fieldsOfTemplate(step.template);
      if (!fields.length) throw planError([...path, 'template'], 'name a {{column}}, or every row is asked the same.');
      checkTemplate(step, fields, scope, path);
      return step;
    }
    case 'filter':
      return checkFilter(step, scope, path);
    case 'cluster':
      return checkCluster(step, scope, path, latestVectors);
    case 'join':
      checkJoin(step, scope, path);
      return step;
  }
}
