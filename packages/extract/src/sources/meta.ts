import type { Fact } from './fact.ts';
import { type Concept, type Field, fitOf, SURE_FIT } from './fields/index.ts';
import type { Survey } from './survey.ts';
import { machineFact } from './things/text.ts';

/** The tags that state each concept, best first. Others are found by their names. */
const TAGS: Partial<Record<Concept, string>> = {
  description: 'og:description description twitter:description',
  image: 'og:image og:image:url og:image:secure_url twitter:image twitter:image:src',
  url: 'og:url',
  modified: 'article:modified_time og:updated_time',
  tags: 'article:tag news_keywords keywords',
  category: 'article:section product:category',
  site: 'og:site_name application-name',
  publisher: 'og:site_name',
  price: 'product:sale_price:amount product:price:amount og:price:amount product:price',
  originalPrice: 'product:original_price:amount og:price:standard_amount',
  currency: 'product:price:currency og:price:currency product:sale_price:currency',
  sku: 'product:retailer_item_id product:retailer_part_no',
};

/** These tags hold what a browser or a card needs, whatever a field of the same name asks for. */
const NOT_FACTS = /^(?:twitter|fb|al|msapplication|apple)\b|^og:(?:type|image:|video:)|^article:(?:author|publisher)$/;

/** The groups of `<meta>` values for a field, best first. */
export function* metaFacts(field: Field, { metas }: Survey): Generator<Fact[]> {
  for (const name of (field.concept && TAGS[field.concept]?.split(' ')) || []) {
    yield (metas.get(name) ?? []).flatMap(machineFact);
  }
  for (const [name, values] of metas) {
    const key = name.replace(
      /^(?:og:)?(?:og|product|article|book|profile|place|business:contact_data|dc|dcterms)[:.]/,
      '',
    );
    const isNamed = fitOf(field, name) === 1 || (!NOT_FACTS.test(name) && fitOf(field, key) >= SURE_FIT);
    if (isNamed) yield values.flatMap(machineFact);
  }
}
