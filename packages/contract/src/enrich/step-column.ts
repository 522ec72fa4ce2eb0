import { isRecord } from '../json.ts';
import type { Column, EnrichStep, EnrichStepOf } from '../schemas/enrich.ts';
import { columnsOfRows, jsonTypeOf } from './columns.ts';
import { typesOf } from './scope.ts';

export const labelsOf = ({ labels }: EnrichStepOf<'classify'>): { name: string; description?: string }[] =>
  labels.map((label) => (typeof label === 'string' ? { name: label } : label));

function schemaOfStep(step: EnrichStep): Column['schema'] {
  switch (step.type) {
    case 'extract':
      return step.schema ?? {};
    case 'map':
      return step.schema ?? { type: 'string' };
    case 'classify': {
      const label = { type: 'string', enum: labelsOf(step).map(({ name }) => name) };
      return step.multiple ? { type: 'array', items: label } : label;
    }
    case 'filter':
      return { type: 'boolean' };
    case 'embed': {
      const size = step.dimensions && { minItems: step.dimensions, maxItems: step.dimensions };
      return { type: 'array', items: { type: 'number' }, ...size };
    }
    case 'cluster':
      return { type: 'integer' };
    case 'join': {
      const properties = Object.fromEntries(columnsOfRows(step.right).map(({ name, schema }) => [name, schema]));
      const match = { index: { type: 'integer' }, row: { type: 'object', properties } };
      return { type: 'array', items: { type: 'object', properties: match } };
    }
  }
}

/** The column that a step adds. An embedding's model is known once `pinModels` has named it. */
export function columnOfStep(step: EnrichStep): Column {
  const embedding = step.type === 'embed' && step.model && { model: step.model, dimensions: step.dimensions };
  return { name: step.as, schema: schemaOfStep(step), ...(embedding && { embedding }) };
}

/** Why a value is not of a column's type, if it is not. Patterns and bounds are left to a validator, in a thread. */
export function misfitOf(value: unknown, schema: unknown): string | undefined {
  if (value === null || !isRecord(schema)) return undefined;
  const types = typesOf(schema);
  const type = jsonTypeOf(value);
  if (types.length && !types.includes(type) && !(type === 'integer' && types.includes('number'))) {
    return `must be of type ${types.join(' or ')}`;
  }
  if (Array.isArray(schema.enum) && typeof value !== 'object' && !schema.enum.includes(value)) {
    return `must be one of ${schema.enum.join(', ')}`;
  }
  if (!Array.isArray(value) || schema.prefixItems) return undefined;
  if (typeof schema.minItems === 'number' && value.length < schema.minItems) {
    return `must have at least ${schema.minItems} items`;
  }
  if (typeof schema.maxItems === 'number' && value.length > schema.maxItems) {
    return `must have at most ${schema.maxItems} items`;
  }
  const misfit = value.map((item) => misfitOf(item, schema.items)).find(Boolean);
  return misfit && `has an item that ${misfit}`;
}
