import { extract, object } from '../support.ts';

export const linked = (data) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;
export const boolean = { type: 'boolean' };
export const integer = { type: 'integer' };

export const read = (html, properties, context) => extract(html, { schema: object(properties) }, context);
export const valuesOf = (...given) => read(...given).json;

export const LAMP = `<title>Arc Lamp | Lumen</title>${linked({
  '@graph': [
    { '@type': 'Organization', '@id': '#shop', name: 'Lumen', telephone: '555 0100' },
    { '@type': 'BreadcrumbList', itemListElement: [{ '@type': 'ListItem', name: 'Lights' }] },
    { '@type': 'Product', name: 'Spare Bulb', sku: 'B-2', offers: { price: 4 } },
    { '@type': 'Brand', '@id': '#brand', name: 'Nord &amp; Co' },
    {
      '@type': 'Product',
      name: 'Arc Lamp',
      sku: 'AL-1',
      gtin13: '4006381333931',
      brand: { '@id': '#brand' },
      description: '<p>Brass.</p><p>Two&nbsp;metres.</p>',
      image: ['/a.jpg', { '@type': 'ImageObject', url: '/b.jpg' }, '/a.jpg'],
      aggregateRating: { ratingValue: '4.5', reviewCount: 12, ratingCount: 30 },
      additionalProperty: [{ name: 'Bulb socket', value: 'E27' }],
      review: [{ author: { name: 'Ann' }, reviewBody: 'Bright.', reviewRating: { ratingValue: 5 } }],
      offers: {
        price: '79.50',
        priceCurrency: 'EUR',
        availability: 'https://schema.org/InStock',
        seller: { '@id': '#shop' },
      },
    },
  ],
})}<h1>Arc Lamp</h1><p class="price"><del>€99.00</del> <ins>€79.50</ins></p>`;
