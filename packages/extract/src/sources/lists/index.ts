import { type Problem, pointerStep } from '@sheaf/contract';
import type { Element, Page } from '@sheaf/page';
import { localeOf } from '../../convert/locale.ts';
import { type Citation, locateCitations } from '../../evidence/citations.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Findings, PageContext } from '../../types.ts';
import { quoted } from '../../values.ts';
import { describeField, type Field } from '../fields/index.ts';
import { readCards } from './cards.ts';
import { selectorOf } from './names.ts';
import { readScalars } from './scalars.ts';
import { type Row, type Scene, slotOf, type Value } from './spot.ts';
import { survey } from './survey.ts';
import { readTable } from './tables.ts';

interface Found {
  items: (Row | Value)[];
  /** One of the elements that the values are in. */
  scope?: Element;
}

function findItems(list: Field, item: Shape, scene: Scene): Found | undefined {
  const record = item.as('object');
  if (record) {
    const fields = record.names.map((name) => slotOf(describeField(name, record.property(name))));
    const slots = fields.filter(({ targets }) => targets.length);
    // A list of "articles" or "stories" is not a page's text, as the same word in the singular is.
    const named = list.concept === 'body' ? { ...list, concept: undefined } : list;
    const found = slots.length ? (readTable(named, slots, scene) ?? readCards(named, slots, scene)) : undefined;
    return found && { items: found.rows, scope: found.item };
  }
  const slot = { ...slotOf(list), isList: false };
  const items = readScalars(slot, scene);
  if (items) return { items };
  const column = readTable(list, [slot], scene);
  return column && { items: column.rows.flatMap((row) => row.get(slot.name) ?? []), scope: column.item };
}

/** An array field from the page's tables, repeated cards or lists. Undefined when none clearly fits. */
export function findList(
  page: Page,
  { name, path, shape }: { name: string; path: string; shape: Shape },
  { language, markdown }: PageContext,
): Findings | undefined {
  const array = shape.as('array');
  if (!array || array.tuple.length) return undefined;
  const scene = { ...survey(page.root), page, locale: localeOf(language) };
  const found = findItems(describeField(name, shape), array.item(), scene);
  if (!found?.items.length) return undefined;

  const citations: Citation[] = [];
  const warnings: Problem[] = [];
  const cite = (part: Row | Value | (Row | Value)[], at: string): unknown => {
    if (Array.isArray(part)) return part.map((one, index) => cite(one, `${at}/${index}`));
    if (part instanceof Map) {
      return Object.fromEntries([...part].map(([key, one]) => [key, cite(one, at + pointerStep(key))]));
    }
    const { element, method, quote, doubt } = part;
    const selector = [...new Set([found.scope ?? element, element].map(selectorOf))].join(' ');
    citations.push({ path: at, element, evidence: { method, quote, selector, grounded: true } });
    if (doubt) warnings.push({ path: at, message: `${quoted(quote)} ${doubt}` });
    return part.value;
  };
  const value = cite(found.items, path);
  return { value, evidence: locateCitations(citations, page.root, markdown), warnings };
}
