import { type Problem, pointerStep } from '@sheaf/contract';
import { targetsOf } from '../../convert/convert.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Findings } from '../../types.ts';
import { isThing, type Value } from '../fact.ts';
import type { Field } from '../fields/index.ts';
import { findList } from '../lists/index.ts';
import type { Sources } from '../page-sources.ts';
import { factsOf } from '../things/flatten.ts';
import { lookUp } from '../things/lookup.ts';
import { candidatesFor } from './candidates.ts';
import { Members } from './members.ts';
import { isSketchy, isWrapper, listedThings, saysMore } from './rows.ts';
import { gather, listOf, scalarFrom, scalarsFrom } from './values.ts';

/** A recursive schema over things that refer to each other would never end. Real data is three or four deep. */
const MAX_DEPTH = 8;
/** References let a small page describe a huge tree. A real result is never several times its page's size. */
const WORK_PER_CHARACTER = 10;
const BASE_WORK = 1_000_000;
/** About the characters that a value and its evidence take in a result, apart from their text. */
const WORK_PER_VALUE = 100;
/** A field of the subject may search the whole page. At this share of its size, a thousand such fields are allowed. */
const WORK_PER_SEARCH = 0.01;

/** Fills a schema's fields from a page's sources. */
export class Filler {
  readonly #sources: Sources;
  readonly #members = new Members();
  #workLeft: number;
  /** Why values that the page states could not be used. */
  readonly refusals: Problem[] = [];

  constructor(sources: Sources) {
    this.#sources = sources;
    this.#workLeft = BASE_WORK + WORK_PER_CHARACTER * sources.page.source.length;
  }

  get isCutShort(): boolean {
    return this.#workLeft < 0;
  }

  #spend(work: number): boolean {
    this.#workLeft -= work;
    return !this.isCutShort;
  }

  /** An object whose fields, apart from `skipped`, are about the page's subject. */
  subject(shape: Shape, path: string, skipped: string[] = []): Findings | undefined {
    const fields = this.#members.of(shape).filter(({ name }) => !skipped.includes(name));
    return this.#object(fields, path, (field, at) => this.field(field, at));
  }

  field(field: Field, path: string): Findings | undefined {
    const { things, page, context } = this.#sources;
    const { name, shape } = field;
    if (!this.#spend(WORK_PER_SEARCH * page.source.length)) return undefined;
    const list = shape.as('array');
    const object = !list && !targetsOf(shape).length ? shape.as('object') : undefined;
    if (object && isWrapper(field, things)) return this.subject(object, path);
    if (object) return this.#group(field, object, path);
    if (!list) return this.#first(candidatesFor(field, this.#sources), field, path);
    const stated = this.#first(this.#stated(field), field, path);
    if (stated && !isSketchy(stated, field, list)) return stated;
    const shown = findList(page, { name, path, shape }, context);
    if (shown && (!stated || saysMore(shown, stated))) return shown;
    return stated ?? (name ? this.#first(candidatesFor(field, this.#sources), field, path) : undefined);
  }

  *#stated(field: Field): Generator<Value[]> {
    const { things } = this.#sources;
    for (const subject of field.name ? things.subjects : []) yield* lookUp(field, subject);
    yield* listedThings(field, things);
  }

  /** An object such as `author` or `price`: a thing of that name, and what the page says under its fields' full names. */
  #group(field: Field, object: Shape, path: string): Findings | undefined {
    let stated: Value | undefined;
    const isAmount = field.concept === 'price' || field.concept === 'rating';
    for (const values of isAmount ? [] : this.#stated(field)) {
      stated ??= values[0];
      if (stated) break;
    }
    return this.#object(this.#members.of(object), path, (member, at) => {
      const own = stated && this.#member(stated, member, field, at);
      const whole = own ? undefined : this.#members.inFull(field, member);
      return own ?? (whole && this.field(whole, at));
    });
  }

  #object(fields: Field[], path: string, fill: (field: Field, path: string) => Findings | undefined) {
    if (path.split('/').length > MAX_DEPTH) return undefined;
    const found = fields.flatMap((field) => {
      const findings = this.#spend(WORK_PER_VALUE) ? fill(field, path + pointerStep(field.name)) : undefined;
      return findings ? [{ name: field.name, ...findings }] : [];
    });
    return found.length ? gather(Object.fromEntries(found.map(({ name, value }) => [name, value])), found) : undefined;
  }

  #member(owner: Value, member: Field, parent: Field, path: string): Findings | undefined {
    if (isThing(owner)) return this.#first(lookUp(member, owner), member, path);
    return this.#members.holdsText(parent, member) ? this.#from([owner], member, path) : undefined;
  }

  #first(groups: Iterable<Value[]>, field: Field, path: string): Findings | undefined {
    for (const values of groups) {
      const found = values.length ? this.#from(values, field, path) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  #from(values: Value[], field: Field, path: string): Findings | undefined {
    const list = field.shape.as('array');
    const shape = list?.item() ?? field.shape;
    const object = shape.as('object');
    if (!object || (targetsOf(shape).length && !values.some(isThing))) {
      const place = { field, path, setting: this.#sources.setting, refusals: this.refusals };
      const facts = factsOf(values, field).filter(({ text }) => this.#spend(WORK_PER_VALUE + text.length));
      return list ? scalarsFrom(facts, list, place) : scalarFrom(facts, place);
    }
    const members = this.#members.of(object);
    const rows = new Map<string, Findings>();
    for (const value of field.concept === 'instructions' ? factsOf(values, field) : values) {
      if (this.isCutShort) break;
      const at = list ? `${path}/${rows.size}` : path;
      const row = this.#object(members, at, (member, inner) => this.#member(value, member, field, inner));
      if (row && !list) return row;
      const key = JSON.stringify(row?.value);
      if (row && !rows.has(key)) rows.set(key, row);
    }
    return listOf([...rows.values()]);
  }
}
