import type { Comparison } from '../schemas/enrich.ts';
import { jsonTypeOf } from './columns.ts';
import { mayBe, type Place, planError, type Scope, typesOf } from './scope.ts';

const isScalar = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);

/** Refuses a comparison that no row could pass, or that every row would. */
export function checkComparison({ column, op, value }: Comparison, scope: Scope, path: Place): void {
  const schema = scope.schemaOf(column, [...path, 'column']);
  const refuse = (message: string) => planError([...path, 'value'], message);
  const checkValue = (one: unknown, against: unknown, mustBeListed: boolean) => {
    if (!isScalar(one)) throw refuse(`${op} needs a string, a number or a boolean. To test for null, use exists.`);
    if (!mayBe(against, jsonTypeOf(one))) {
      const types = typesOf(against).join(' or ');
      throw refuse(`${JSON.stringify(column)} holds ${types}, which cannot be compared with ${JSON.stringify(one)}.`);
    }
    const choices = mustBeListed && against instanceof Object && 'enum' in against && against.enum;
    if (Array.isArray(choices) && !choices.includes(one)) {
      throw refuse(`${JSON.stringify(column)} is never ${JSON.stringify(one)}. Use one of ${choices.join(', ')}.`);
    }
  };

  if (op === 'exists') {
    if (value !== undefined && typeof value !== 'boolean') throw refuse('exists takes true, false or no value.');
  } else if (op === 'in') {
    if (!Array.isArray(value) || !value.length) throw refuse('in needs a list of values.');
    for (const one of value) checkValue(one, schema, true);
  } else if (op === 'contains' && mayBe(schema, 'array')) {
    checkValue(value, schema.items, true);
  } else if (op === 'contains' || op === 'startsWith') {
    scope.expect(column, 'string', [...path, 'column']);
    if (typeof value !== 'string') throw refuse(`${op} needs a string.`);
  } else {
    const isEquality = op === 'eq' || op === 'ne';
    if (!isEquality && typeof value === 'boolean') throw refuse(`${op} needs a number or a string.`);
    checkValue(value, schema, isEquality);
  }
}
