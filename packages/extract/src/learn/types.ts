import type { SelectorRule, Selectors } from '@sheaf/contract';
import type { Element, Page, Text } from '@sheaf/page';
import type { Survey } from './find/survey.ts';

export interface Example {
  page: Page;
  values: unknown;
}

export interface FieldReport {
  learned: boolean;
  /** Examples whose value the rule gives back. */
  reproduced: number;
  /** Examples that have a value. */
  examples: number;
  message?: string;
}

export interface Learning {
  /** Only for the fields that were learned. */
  selectors: Selectors;
  fields: Record<string, FieldReport>;
}

/** What one field should give within a page, or within one of its rows. */
export interface Sample {
  survey: Survey;
  scope: Element;
  value: unknown;
}

/** Where a value starts and ends in a text. */
export type Span = [start: number, end: number];

/** A place that holds a value: an element's text, one text node of it, or an attribute. */
export interface Spot {
  element: Element;
  node?: Text;
  attribute?: string;
  text: string;
  span: Span;
}

/** Costs say how likely a choice is to fail on another page: about 1 for an id, and 6 or more for a bare position. */
export interface Priced<Choice> {
  choice: Choice;
  cost: number;
}

export type Candidate = Priced<SelectorRule>;

/** What is known of a field while rules for it are proposed. */
export interface Hints {
  /** The words of the field's name. */
  words: string[];
  /** The value, folded. A class or label that holds it belongs to this page alone. */
  own: string;
  /** With one value to go by, nothing shows whether the words around it are the template's or the page's. */
  isLone: boolean;
  isList: boolean;
  /** The text before a value in a row is most often another field of that row. */
  isInRow: boolean;
}

export const cheapest = <Item extends { cost: number }>(items: Item[], count = items.length): Item[] =>
  items.toSorted((a, b) => a.cost - b.cost).slice(0, count);
