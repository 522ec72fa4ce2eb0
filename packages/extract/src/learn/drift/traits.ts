import { isRecord, type LearnedField, pointerStep, type Traits } from '@sheaf/contract';
import { childOf, isEmpty, quoted } from '../../values.ts';

type Kind = Traits['kinds'][number];

/** How far a value may lie from the examples. A few examples say little, so on their own layout only the absurd is out. */
const LEEWAY = {
  sameLayout: { length: 10, characters: 200, magnitude: 10_000 },
  otherLayout: { length: 4, characters: 20, magnitude: 100 },
};
/** The start of a text tells its kind. */
const KIND_CHARACTERS = 200;
/** No schema names this many values in one field; an open object could. */
const MOST_PLACES = 200;

/** A root that is no object is one field, under any name. */
export const fieldOf = (value: unknown, name: string): unknown => (isRecord(value) ? childOf(value, name) : value);

export const isAbsent = (value: unknown): boolean => value === null || value === '' || isEmpty(value);

function kindOf(value: string | number): Kind {
  if (typeof value === 'number') return 'number';
  const text = value.slice(0, KIND_CHARACTERS);
  if (/^https?:\/\/\S+$/.test(text)) return 'url';
  if (/^[^\s@]+@[^\s@]+$/.test(text)) return 'email';
  const digits = text.match(/\p{Nd}/gu)?.length ?? 0;
  if (!digits) return 'words';
  if (digits < (text.match(/\p{L}/gu)?.length ?? 0)) return 'mixed';
  return /\p{Sc}/u.test(text) ? 'money' : 'figure';
}

const sizeOf = (value: string | number) => (typeof value === 'number' ? Math.abs(value) : value.length);

function* placesIn(value: unknown, place = ''): Generator<[string, string | number]> {
  if (typeof value === 'string' || typeof value === 'number') yield [place, value];
  else if (Array.isArray(value)) for (const item of value) yield* placesIn(item, `${place}/*`);
  else if (isRecord(value))
    for (const [key, child] of Object.entries(value)) yield* placesIn(child, place + pointerStep(key));
}

/** What a field's values are like, on top of what was known of it. */
export function profileOf(rule: unknown, values: unknown[], earlier?: LearnedField): LearnedField {
  const traits = new Map(Object.entries(earlier?.traits ?? {}));
  const present = values.filter((value) => !isAbsent(value));
  for (const [place, leaf] of present.flatMap((value) => [...placesIn(value)])) {
    if (!traits.has(place) && traits.size >= MOST_PLACES) continue;
    const size = sizeOf(leaf);
    const { kinds, least, most } = traits.get(place) ?? { kinds: [], least: size, most: size };
    traits.set(place, {
      kinds: [...new Set([...kinds, kindOf(leaf)])],
      least: Math.min(least, size),
      most: Math.max(most, size),
    });
  }
  return {
    rule,
    pages: values.length + (earlier?.pages ?? 0),
    present: present.length + (earlier?.present ?? 0),
    traits: Object.fromEntries(traits),
  };
}

const isProse = (kind: Kind) => kind === 'words' || kind === 'mixed';

/** A title may be "1984", and a code may be mostly letters. A name is never a price, nor a price a word. */
function couldBe(kind: Kind, seen: Kind, isSameLayout: boolean): boolean {
  if (kind === seen || (isProse(kind) && isProse(seen))) return true;
  if ([kind, seen].some((one) => one === 'url' || one === 'email')) return false;
  if (kind === 'mixed' || (kind === 'figure' && seen === 'mixed')) return true;
  return isSameLayout && (isProse(seen) ? kind !== 'money' : kind !== 'words');
}

function oddityOf(leaf: string | number, { kinds, least, most }: Traits, isSameLayout: boolean): string | undefined {
  const { length, characters, magnitude } = LEEWAY[isSameLayout ? 'sameLayout' : 'otherLayout'];
  const size = sizeOf(leaf);
  if (typeof leaf === 'number') {
    const isFar = size > Math.max(most, 1) * magnitude || (size > 0 && size * magnitude < least);
    return isFar ? `${leaf} is far from earlier values` : undefined;
  }
  const kind = kindOf(leaf);
  if (!kinds.some((seen) => couldBe(kind, seen, isSameLayout)))
    return `${quoted(leaf)} is another kind of text than earlier values`;
  const isFar = size > most * length + characters || size * length + characters < least;
  return isFar ? `${quoted(leaf)} is far ${size > most ? 'longer' : 'shorter'} than earlier values` : undefined;
}

/** Why `value` is unlike the field's earlier values, if it is. In a list, a few odd rows are variety. */
export function whyUnlike(value: unknown, { traits }: LearnedField, isSameLayout: boolean): string | undefined {
  const balances = new Map<string, { balance: number; reason?: string }>();
  for (const [place, leaf] of placesIn(value)) {
    const known = Object.hasOwn(traits, place) && traits[place];
    const oddity = known ? oddityOf(leaf, known, isSameLayout) : undefined;
    const { balance, reason } = balances.get(place) ?? { balance: 0 };
    balances.set(place, { balance: balance + (oddity ? 1 : -1), reason: reason ?? oddity });
  }
  return [...balances.values()].find(({ balance }) => balance > 0)?.reason;
}
