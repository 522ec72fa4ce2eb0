import { isRecord, pointerStep } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { childOf, isEmpty, leaves, quoted } from '../values.ts';
import { groupRepeats } from './repeats.ts';
import type { Combined, Offer, Share } from './types.ts';

/** A place in the result: its JSON pointer, and its name in `sources`. */
interface Place {
  path: string;
  field: string;
}

const saysNothing = ({ value }: Offer) => value === null || value === '' || isEmpty(value);
const isGrounded = ({ share, pointer }: Offer) => share.evidence[pointer]?.grounded !== false;
const textOf = ({ value }: Offer) => (typeof value === 'string' ? value : JSON.stringify(value));

const inside = ({ value, share, pointer }: Offer, key: string | number): Offer => ({
  value: childOf(value, String(key)),
  share,
  pointer: pointer + pointerStep(key),
});

/** Joins what pages offer for each place in a schema, and keeps track of where every value came from. */
export class Joiner {
  readonly sources = new Map<string, string[]>();
  readonly evidence: Combined['evidence'] = {};
  readonly warnings: Combined['warnings'] = [];
  readonly #doubts = new Map<Share, Map<string, string[]>>();

  join(offered: Offer[], shape: Shape, place: Place = { path: '', field: '' }): unknown {
    const given = offered.filter(({ value }) => value !== undefined);
    const offers = given.filter((offer) => !saysNothing(offer));
    const [first] = offers;
    if (!first) return given[0]?.value;
    if (offers.every(({ value }) => isRecord(value))) return this.#object(offers, shape, place);
    const isList = offers.every(({ value }) => Array.isArray(value)) && !shape.as('array')?.tuple.length;
    return isList ? this.#list(offers, shape, place) : this.#choose(offers.find(isGrounded) ?? first, offers, place);
  }

  #object(offers: Offer[], shape: Shape, { path, field }: Place): unknown {
    const names = [...new Set(offers.flatMap(({ value }) => Object.keys(value ?? {})))];
    const object = shape.objectWith(names) ?? shape;
    const entries = names.map((name) => {
      const place = { path: path + pointerStep(name), field: field ? `${field}.${name}` : name };
      return [
        name,
        this.join(
          offers.map((offer) => inside(offer, name)),
          object.property(name),
          place,
        ),
      ];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  #list(offers: Offer[], shape: Shape, { path, field }: Place): unknown[] {
    const items = offers.flatMap((offer) => Object.keys(offer.value ?? []).map((index) => inside(offer, index)));
    const groups = groupRepeats(items);
    const most = shape.as('array')?.keyword('maxItems');
    if (typeof most === 'number' && groups.length > most) {
      this.warnings.push({ path, message: `has the first ${most} of ${groups.length} items, as maxItems asks` });
      groups.length = most;
    }
    return groups.map((group, index) =>
      this.#take(group[0], group, { path: path + pointerStep(index), field: `${field}[${index}]` }),
    );
  }

  #choose(chosen: Offer, offers: Offer[], place: Place): unknown {
    const agrees = (offer: Offer) => textOf(offer) === textOf(chosen);
    const others = offers.filter((offer) => !agrees(offer));
    const [other] = others;
    if (other) {
      const more = others.length > 1 ? ` or what ${others.length - 1} more pages say` : '';
      const [kept, dropped] = [chosen, other].map((offer) => `${quoted(textOf(offer))} of ${offer.share.url}`);
      this.warnings.push({
        path: place.path,
        message: `differs between pages: ${kept} was kept, not ${dropped}${more}`,
      });
    }
    return this.#take(chosen, offers.filter(agrees), place);
  }

  #take({ value, share, pointer }: Offer, witnesses: Offer[], { path, field }: Place): unknown {
    this.sources.set(field, [...new Set(witnesses.map((witness) => witness.share.url))]);
    for (const [leaf] of leaves(value)) {
      const evidence = share.evidence[pointer + leaf];
      if (evidence) this.evidence[path + leaf] = { ...evidence, url: share.url };
      for (const doubt of this.#doubtsOf(share).get(pointer + leaf) ?? [])
        this.warnings.push({ path: path + leaf, message: `of ${share.url}: ${doubt}` });
    }
    return value;
  }

  /** A page's own warnings, by pointer. Only those about values that reach the result are passed on. */
  #doubtsOf(share: Share): Map<string, string[]> {
    const known = this.#doubts.get(share);
    if (known) return known;
    const doubts = new Map<string, string[]>();
    for (const { path, message } of share.warnings) doubts.set(path, [...(doubts.get(path) ?? []), message]);
    this.#doubts.set(share, doubts);
    return doubts;
  }
}
