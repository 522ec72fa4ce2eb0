import { MONEY } from '../../convert/number.ts';
import { type Fact, isFact } from '../fact.ts';
import type { Field } from '../fields/index.ts';
import { metaFacts } from '../meta.ts';
import type { Sources } from '../page-sources.ts';
import { factsOf } from '../things/flatten.ts';
import { lookUp } from '../things/lookup.ts';
import { offeredPrices } from '../things/offers.ts';
import { isWriting } from '../things/subjects.ts';
import type { ShownPrice } from '../visible/prices.ts';
import { amountOf } from './scalar.ts';

/** The old price and the new stand side by side: their scores differ by less than this. */
const BESIDE = 30;

const currentOf = (shown: ShownPrice[]) => shown.find(({ isFormer }) => !isFormer);

/** Markup goes stale, and is written by hand: where it gives what the page has struck out, the page is right. */
function checked(stated: Fact, amount: number, shown: ShownPrice[]): Fact {
  const current = currentOf(shown);
  const same = shown.filter((price) => price.amount === amount);
  if (!current || same.some(({ isFormer }) => !isFormer)) return stated;
  if (same.length && current.amount < amount) return current.fact;
  // "12.990" for 12990 and 1999 for 19.99 have the digits that the page shows.
  const digits = (text: string | number) => String(text).replace(/\D/g, '').replace(/0+$/, '');
  return !same.length && digits(current.amount) === digits(amount) ? current.fact : stated;
}

/** Apps often count in cents, so a whole number is sure only if nothing says otherwise. */
function fromState(fact: Fact): Fact {
  return /^\d{3,}$/.test(fact.text) ? { ...fact, doubt: 'is from the page’s scripts, which may count in cents' } : fact;
}

function* statedPrices(field: Field, { things, survey }: Sources): Generator<Fact[]> {
  for (const subject of things.subjects) for (const values of lookUp(field, subject)) yield factsOf(values, field);
  yield* metaFacts(field, survey);
}

export function* currentPrice(field: Field, sources: Sources): Generator<Fact[]> {
  const { setting, prices, things } = sources;
  // Shops write 0 for "no price", but an event or an app can be free.
  const mayBeFree = !things.subjects.some(({ types }) => types.some((type) => /^Product/i.test(type)));
  for (const facts of statedPrices(field, sources)) {
    const priced = facts.flatMap((fact) => {
      const amount = amountOf(fact, setting);
      return amount || (amount === 0 && mayBeFree && things.subjects.length) ? [{ fact, amount }] : [];
    });
    // Of several offers, the page is about the one whose price it shows.
    const chosen = priced.find(({ amount }) => amount === currentOf(prices())?.amount) ?? priced[0];
    if (!chosen) continue;
    const fact = checked(chosen.fact, chosen.amount, prices());
    const isOneOfMany =
      priced.some(({ amount }) => amount !== chosen.amount) && chosen.amount !== currentOf(prices())?.amount;
    yield [isOneOfMany ? { doubt: 'is the first of several prices on offer', ...fact } : fact];
  }
  const shown = currentOf(prices());
  if (shown && !shown.isInList) yield [shown.fact];
  for (const record of isWriting(things) ? [] : sources.state()) {
    for (const values of lookUp(field, record)) {
      yield factsOf(values, field)
        .filter((fact) => amountOf(fact, setting))
        .map(fromState);
    }
  }
}

export function* formerPrice(field: Field, sources: Sources): Generator<Fact[]> {
  yield* statedPrices(field, sources);
  const shown = sources.prices();
  const current = currentOf(shown);
  const former = shown.find(
    ({ isFormer, amount, score }) =>
      current && !current.isInList && isFormer && amount > current.amount && current.score - score < BESIDE,
  );
  if (former) yield [former.fact];
  const [stated] = sources.things.subjects.flatMap((subject) => offeredPrices(subject, 'price'));
  const least = current?.amount ?? (stated && amountOf(stated, sources.setting)) ?? 0;
  for (const record of current ? [] : sources.state()) {
    for (const values of lookUp(field, record)) {
      yield values
        .filter(isFact)
        .filter((fact) => (amountOf(fact, sources.setting) ?? 0) > least)
        .map(fromState);
    }
  }
}

/** Signs that belong to one currency. `$` and `kr` belong to many, and stay as they are written. */
const CODES = new Map(
  Object.entries({
    '€': 'EUR',
    '£': 'GBP',
    '₹': 'INR',
    '₽': 'RUB',
    '₩': 'KRW',
    '₺': 'TRY',
    '₴': 'UAH',
    '₪': 'ILS',
    '₸': 'KZT',
    '₫': 'VND',
    zł: 'PLN',
    Kč: 'CZK',
    Ft: 'HUF',
    円: 'JPY',
    US$: 'USD',
    R$: 'BRL',
    CA$: 'CAD',
    C$: 'CAD',
    AU$: 'AUD',
    A$: 'AUD',
    NZ$: 'NZD',
  }),
);
const SIGN = new RegExp(`\\b(?:US|CA|AU|NZ|[RCA]) ?\\$|${MONEY.source}`, 'u');

export function shownCurrency({ prices }: Sources): Fact[] {
  const { quote = '' } = currentOf(prices())?.fact ?? {};
  const sign = SIGN.exec(quote)?.[0].replace(' ', '');
  return sign ? [{ text: CODES.get(sign) ?? sign, quote, method: 'content' }] : [];
}
