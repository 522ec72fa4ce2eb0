import { isRecord, type JsonOptions, pointerStep, type SharedJsonFormat } from '@sheaf/contract';
import type { Page } from '@sheaf/page';
import { conclude } from '../conclude.ts';
import { extractFromPage as extractAlone } from '../extract.ts';
import { isComplete, withoutFaults } from '../model/remainder.ts';
import { requestFor } from '../model/request.ts';
import { compileSchema } from '../schema/compile.ts';
import type { Shape } from '../schema/shape.ts';
import type { Draft, Findings, PageContext } from '../types.ts';
import { childOf, isEmpty } from '../values.ts';
import { SubjectItems } from './subject-item.ts';

/** As deep as `{data: {products: […]}}`. A list further down belongs to one of the things above it. */
const DEEPEST_LIST = 2;

const ONE_OF_MANY =
  'This page is one of several, whose answers will be joined. Put any kind of thing that other pages may have more of in a list, even if this page has only one.';

/** Where a list starts in the Markdown. One that is not in the main content comes after all of it. */
const startOf = ({ evidence }: Findings, path: string): number =>
  Object.entries(evidence).reduce(
    (first, [pointer, { start = Infinity }]) => (pointer.startsWith(`${path}/`) ? Math.min(first, start) : first),
    Infinity,
  );

/** `found`, with the page's subject as the one item of each list that it belongs in. The same object if there is none. */
function withSubject(found: Findings, root: Shape, subject: SubjectItems, selected: string[]): Findings {
  let { evidence, warnings } = found;
  const visit = (value: unknown, shape: Shape, name: string, path: string, depth: number): unknown => {
    const list = shape.as('array');
    const item = list && subject.read(name, list, path, isEmpty(value) ? undefined : startOf(found, path));
    if (item) {
      evidence = { ...evidence, ...item.evidence };
      warnings = [...warnings.filter((warning) => !`${warning.path}/`.startsWith(`${path}/`)), ...item.warnings];
      return item.value;
    }
    const object = depth < DEEPEST_LIST ? shape.as('object') : undefined;
    const changed = (object?.names ?? []).flatMap((key) => {
      if (!object || (!depth && selected.includes(key))) return [];
      const child = childOf(value, key);
      const filled = visit(child, object.property(key), key, path + pointerStep(key), depth + 1);
      return filled === child ? [] : [[key, filled]];
    });
    return changed.length ? { ...(isRecord(value) && value), ...Object.fromEntries(changed) } : value;
  };
  const value = selected.length && root.as('array') ? found.value : visit(found.value, root, '', '', 0);
  return value === found.value ? found : { value, evidence, warnings };
}

/** One page's share of an object that several pages fill. The caller's `checks` wait for the whole. */
function extractShare(page: Page, { checks, ...given }: JsonOptions, context: PageContext): Draft {
  const systemPrompt = given.schema ? given.systemPrompt : [ONE_OF_MANY, given.systemPrompt].join('\n').trim();
  const options = { ...given, systemPrompt };
  const { schema, prompt, selectors = {}, strategy = 'auto' } = options;
  const draft = extractAlone(page, options, context);
  if (strategy === 'model' || (draft.needsModel && prompt?.trim())) return draft;

  const compiled = compileSchema(schema);
  const { json, extraction } = draft.result;
  const alone = {
    ...extraction,
    value: draft.question ? draft.question.brief.settled.value : (json ?? extraction.partial),
  };
  const found = withSubject(alone, compiled.shape, new SubjectItems(page, context), Object.keys(selectors));
  if (found === alone) return draft;
  const result = conclude(found, compiled, context, 'selector');
  const kept = withoutFaults(found.value, result.extraction.errors);
  if (!draft.needsModel || isComplete(compiled.shape, kept)) return { result, needsModel: false };
  const brief = { schema, context, settled: { ...found, value: kept } };
  return { result, needsModel: true, question: { request: requestFor(options, compiled.shape, brief), brief } };
}

/** Takes what the page gives by itself, whether it stands alone or is one of the pages of an extract job. */
export const extractFromPage = (page: Page, options: Omit<SharedJsonFormat, 'type'>, context: PageContext): Draft =>
  (options.isOneOfMany ? extractShare : extractAlone)(page, options, context);
