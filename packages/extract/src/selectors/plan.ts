import { type ErrorCode, LIMITS, messageOf, type SelectorRule, type Selectors, SheafError } from '@sheaf/contract';
import { parseHtml, selectOne } from '@sheaf/page';
import { closest } from 'fastest-levenshtein';
import type { RE2JS } from 're2js';
import { type Target, targetsOf } from '../convert/convert.ts';
import type { Shape } from '../schema/shape.ts';
import { quoted } from '../values.ts';
import { parseSelector } from './matches.ts';
import { compilePattern } from './pattern.ts';

export interface ValuePlan {
  kind: 'value';
  rule: SelectorRule;
  pattern: RE2JS | undefined;
  targets: Target[];
}

export interface ObjectPlan {
  kind: 'object';
  rule: SelectorRule;
  fields: { name: string; isRequired: boolean; plan: Plan }[];
}

export interface ListPlan {
  kind: 'list';
  rule: SelectorRule;
  /** How a match is read. A row that is a list itself holds a plan for that list. */
  item: Plan;
  /** For the leading items of a tuple, which have types of their own. */
  positions: Target[][];
}

/** A rule joined to the part of the schema that it fills. */
export type Plan = ValuePlan | ObjectPlan | ListPlan;

const EMPTY_PAGE = parseHtml('');
const LIST_EXAMPLE = '{"selector": ".row", "fields": {…}}';

function refuse(path: string[], reason: string, code: ErrorCode = 'BAD_REQUEST'): never {
  const details = [{ code: 'invalid_selectors', path, message: reason }];
  throw new SheafError(code, `${path.join('.')}: ${reason}`, { details });
}

function checkedRule(written: string | SelectorRule, path: string[]): SelectorRule {
  const rule = typeof written === 'string' ? { selector: written } : written;
  try {
    if (rule.selector !== undefined) selectOne(EMPTY_PAGE, rule.selector.trim() && parseSelector(rule.selector).css);
  } catch (error) {
    refuse(path, messageOf(error), 'INVALID_SELECTOR');
  }
  if (!Object.keys(rule).length) refuse(path, 'the rule is empty. Give it a `selector` or a `label`.');
  const clash = rule.fields && (['attribute', 'pattern', 'as'] as const).find((key) => rule[key] !== undefined);
  if (clash) refuse(path, `\`${clash}\` reads one value, so it cannot stand beside \`fields\`. Move it into a field.`);
  if (rule.selector && parseSelector(rule.selector).isOwnText && (rule.fields ?? rule.label ?? rule.attribute))
    refuse(path, '`::text` gives plain text, which has no `fields`, `label` or `attribute`. Remove one of the two.');
  if (rule.attribute && (rule.as ?? 'text') !== 'text') refuse(path, 'an attribute is always text. Remove `as`.');
  return rule;
}

function planValue(rule: SelectorRule, shape: Shape, path: string[]): ValuePlan {
  const targets = targetsOf(shape);
  if (!targets.length) refuse(path, `the schema wants more than one value here. Write ${LIST_EXAMPLE}.`);
  try {
    return { kind: 'value', rule, targets, pattern: rule.pattern ? compilePattern(rule.pattern) : undefined };
  } catch (error) {
    const reason = `${messageOf(error)}. Patterns are RE2, which has no look-around and no back-references.`;
    return refuse([...path, 'pattern'], reason, 'INVALID_SELECTOR');
  }
}

/** Plans the named rules of `selectors` as an object, or its one rule as a list or scalar that has no name. */
function planFields(rule: SelectorRule, selectors: Selectors, shape: Shape, path: string[]): Plan {
  const entries = Object.entries(selectors);
  const object = shape.objectWith(Object.keys(selectors));
  if (!object && !shape.isAnything) {
    const [only, ...others] = entries;
    if (only && !others.length) return planRule(only[1], shape, [...path, only[0]]);
    refuse(path, `the schema has no object here, so give one rule under any name, such as {"items": ${LIST_EXAMPLE}}.`);
  }
  const owner = object ?? shape;
  const fields = entries.map(([name, written]) => {
    if (object && !object.isOpen && !object.names.includes(name)) {
      const hint = object.names.length ? ` Did you mean ${quoted(closest(name, object.names))}?` : '';
      refuse([...path, name], `the schema has no field ${quoted(name)}.${hint}`);
    }
    const plan = planRule(written, owner.property(name), [...path, name]);
    return { name, isRequired: !object || object.required.has(name), plan };
  });
  return { kind: 'object', rule, fields };
}

export function planRule(written: string | SelectorRule, shape: Shape, path: string[]): Plan {
  const rule = checkedRule(written, path);
  const { fields } = rule;
  const inner = [...path, 'fields'];
  const finds = Boolean(rule.selector ?? rule.label);
  const list = shape.as('array') ?? (shape.isAnything && fields && finds ? shape : undefined);
  if (list) {
    if (fields && !finds) refuse(path, `a list needs a selector for its rows. Write ${LIST_EXAMPLE}.`);
    const positions = list.tuple.map((_, index) => targetsOf(list.item(index)));
    const itemShape = list.item(positions.length);
    const item = fields ? planFields({}, fields, itemShape, inner) : planValue(rule, itemShape, path);
    return { kind: 'list', rule, item, positions };
  }
  if (!fields) return planValue(rule, shape, path);
  if (!shape.as('object') && !shape.isAnything) refuse(path, 'the schema wants a single value here. Remove `fields`.');
  return planFields(rule, fields, shape, inner);
}

function countRules(selectors: Selectors = {}): number {
  const counts = Object.values(selectors).map((rule) => 1 + (typeof rule === 'string' ? 0 : countRules(rule.fields)));
  return counts.reduce((sum, count) => sum + count, 0);
}

export function planOf(selectors: Selectors, shape: Shape): Plan {
  const count = countRules(selectors);
  if (count > LIMITS.selectors)
    refuse(['selectors'], `there are ${count} rules, over the limit of ${LIMITS.selectors}.`);
  return planFields({}, selectors, shape, ['selectors']);
}
