import type { Evidence } from '@sheaf/contract';

/** One thing that the page says, not yet converted to a field's type. */
export interface Fact {
  text: string;
  method: Evidence['method'];
  /** The page's own words, where `text` was tidied for reading. */
  quote?: string;
  /** Written for programs, so a point is its decimal mark in every language. */
  isMachine?: boolean;
  /** The paragraphs or list items that it was written as, if there are several. */
  lines?: string[];
  /** Completes a warning that opens with the quote. */
  doubt?: string;
}

/** Something that the page describes, in JSON-LD, microdata, RDFa or its app's state. */
export interface Thing {
  types: string[];
  keys: string[];
  /** The values of a property, whatever the case of its name. */
  get(key: string): Value[];
}

export type Value = Fact | Thing;

export const isThing = (value: Value): value is Thing => 'types' in value;
export const isFact = (value: Value): value is Fact => 'text' in value;

/** The values at a dotted path, such as `offers.price`. */
export const valuesAt = (thing: Thing, path: string): Value[] =>
  path.split('.').reduce<Value[]>((values, key) => values.filter(isThing).flatMap((one) => one.get(key)), [thing]);

export const textAt = (thing: Thing, path: string): string | undefined => valuesAt(thing, path).find(isFact)?.text;

/** `https://schema.org/Product` and `schema:Product` both give `Product`. */
export const withoutPrefix = (name: string): string => name.split(/[/#:]/).findLast(Boolean) ?? name;
