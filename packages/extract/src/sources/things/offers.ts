import { type Fact, isFact, isThing, type Thing, textAt, valuesAt } from '../fact.ts';

const FORMER = /ListPrice|StrikethroughPrice|MSRP|SRP|RegularPrice/i;
const OFFER_PATHS = ['offers', 'offers.offers', 'hasVariant.offers'];

const isSoldOut = (offer: Thing) => /OutOfStock|SoldOut|Discontinued/i.test(textAt(offer, 'availability') ?? '');

function pricesOf(offer: Thing, wantsFormer: boolean): Fact[] {
  const specified = offer
    .get('priceSpecification')
    .filter(isThing)
    .filter((one) => FORMER.test(textAt(one, 'priceType') ?? '') === wantsFormer)
    .filter((one) => !one.get('validForMemberTier').length && !one.types.includes('DeliveryChargeSpecification'));
  const owners = wantsFormer ? specified : [offer, ...specified];
  return owners.flatMap((owner) => owner.get('price')).filter(isFact);
}

/** The prices in a thing's offers, those that can be bought first. The lowest of a range comes last. */
export function offeredPrices(thing: Thing, concept: 'price' | 'originalPrice'): Fact[] {
  const offers = [...OFFER_PATHS.flatMap((path) => valuesAt(thing, path)).filter(isThing), thing];
  offers.sort((a, b) => Number(isSoldOut(a)) - Number(isSoldOut(b)));
  const prices = offers.flatMap((offer) => pricesOf(offer, concept === 'originalPrice'));
  if (prices.length || concept === 'originalPrice') return prices;
  return offers.flatMap((offer) =>
    offer
      .get('lowPrice')
      .filter(isFact)
      .map((fact) => {
        const highest = textAt(offer, 'highPrice') ?? fact.text;
        return highest === fact.text ? fact : { ...fact, doubt: `is the lowest of prices that go up to ${highest}` };
      }),
  );
}
