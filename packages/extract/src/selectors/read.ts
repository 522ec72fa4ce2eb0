import { type Evidence, type Problem, pointerStep, type SelectorRule } from '@sheaf/contract';
import type { Element, Page } from '@sheaf/page';
import { convert, type Target } from '../convert/convert.ts';
import { type Locale, localeOf } from '../convert/locale.ts';
import { type Citation, locateCitations } from '../evidence/citations.ts';
import type { Findings, PageContext } from '../types.ts';
import { isEmpty, quoted } from '../values.ts';
import { itemsOf, type Match } from './beside.ts';
import { matchesOf } from './matches.ts';
import type { ListPlan, ObjectPlan, Plan, ValuePlan } from './plan.ts';
import { type SourceText, sourceTexts } from './source-text.ts';

function describe({ selector, label }: SelectorRule): string {
  if (label !== undefined) return `the label ${quoted(label)}`;
  return selector === undefined ? 'the rule' : `the selector ${quoted(selector)}`;
}

export class Reader {
  readonly citations: Citation[] = [];
  readonly warnings: Problem[] = [];
  readonly #page: Page;
  readonly #locale: Locale;

  constructor(page: Page, locale: Locale) {
    this.#page = page;
    this.#locale = locale;
  }

  /** Undefined when the page gives nothing. */
  read(plan: Plan, scope: Element, path: string, matches = matchesOf(plan.rule, scope)): unknown {
    const [first] = matches;
    if (!first) {
      this.#warn(path, `${describe(plan.rule)} matched nothing`);
      return plan.kind === 'list' ? [] : undefined;
    }
    if (plan.kind === 'list') return this.#readList(plan, matches, path);
    if (plan.kind === 'value') return this.#readFirst(plan, matches, path);
    if (matches.length > 1)
      this.#warn(path, `${describe(plan.rule)} has ${matches.length} matches; the first was used`);
    return this.#readObject(plan, first.element, path);
  }

  #warn(path: string, message: string): undefined {
    this.warnings.push({ path, message });
  }

  #readObject({ fields }: ObjectPlan, scope: Element, path: string): unknown {
    const entries = fields.flatMap(({ name, isRequired, plan }) => {
      const value = this.read(plan, scope, path + pointerStep(name));
      return !isEmpty(value) || (isRequired && Array.isArray(value)) ? [[name, value]] : [];
    });
    return entries.length ? Object.fromEntries(entries) : undefined;
  }

  #readList({ rule, item, positions }: ListPlan, found: Match[], path: string): unknown[] {
    const values: unknown[] = [];
    const isValue = item.kind === 'value' && !rule.fields;
    let skipped = 0;
    for (const match of rule.label === undefined ? found : found.flatMap(itemsOf)) {
      const before = values.length;
      const warned = this.warnings.length;
      if (isValue) {
        for (const source of sourceTexts(match, item, this.#page)) {
          const value = this.#convert(source, match, item, `${path}/${values.length}`, positions[values.length]);
          // An item that is left out has no index of its own.
          if (value === undefined) Object.assign(this.warnings.at(-1) ?? {}, { path });
          else values.push(value);
        }
      } else {
        const cited = this.citations.length;
        const value = this.read(item, match.element, `${path}/${before}`);
        if (this.citations.length > cited) values.push(value);
        else this.warnings.length = warned;
      }
      if (values.length > before) continue;
      if (this.warnings.length === warned) skipped++;
      // Later items would slide into the wrong places of a tuple.
      if (before < positions.length) break;
    }
    if (skipped) this.#warn(path, `${skipped} of the matches of ${describe(rule)} gave no value and were left out`);
    return values;
  }

  #readFirst(plan: ValuePlan, matches: Match[], path: string): unknown {
    let chosen: [SourceText, Match] | undefined;
    for (const match of matches) {
      const [source] = sourceTexts(match, plan, this.#page);
      if (!source) continue;
      chosen ??= [source, match];
      if (source.text === chosen[0].text) continue;
      this.#warn(path, `${describe(plan.rule)} also gives ${quoted(source.quote)}; the first match was used`);
      break;
    }
    if (chosen) return this.#convert(...chosen, plan, path);
    const { pattern, attribute } = plan.rule;
    const wanted = pattern ? 'text that fits the pattern' : attribute ? `${quoted(attribute)} attribute` : 'text';
    return this.#warn(path, `${describe(plan.rule)} matched, but found no ${wanted}`);
  }

  #convert(source: SourceText, { element }: Match, plan: ValuePlan, path: string, targets: Target[] = plan.targets) {
    const { text, quote, isMachineReadable } = source;
    const locale = isMachineReadable ? localeOf('en') : this.#locale;
    const reading = convert(text, targets, { locale, baseUrl: this.#page.baseUrl });
    if ('problem' in reading) return this.#warn(path, `${quoted(quote)} ${reading.problem}`);
    if (reading.doubt) this.#warn(path, `${quoted(quote)} ${reading.doubt}`);
    const { selector, label } = plan.rule;
    const method = label === undefined ? 'selector' : 'label';
    const evidence: Evidence = { method, quote, ...(selector !== undefined && { selector }), grounded: true };
    this.citations.push({ path, element, evidence });
    return reading.value;
  }
}

export function readSelectors(plan: Plan, page: Page, { markdown, language }: PageContext): Findings {
  const reader = new Reader(page, localeOf(language));
  const value = reader.read(plan, page.root, '');
  return { value, evidence: locateCitations(reader.citations, page.root, markdown), warnings: reader.warnings };
}
