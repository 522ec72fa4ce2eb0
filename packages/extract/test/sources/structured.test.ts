import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extract, format, list, number, object, string } from '../support.ts';
import { boolean, integer, LAMP, linked, read, valuesOf } from './pages.ts';

/** Asks for each expected value by its own name and type. */
function shapeLike(value) {
  if (Array.isArray(value)) return list(shapeLike(value[0]));
  if (typeof value !== 'object') return { type: typeof value };
  return object(Object.fromEntries(Object.entries(value).map(([name, child]) => [name, shapeLike(child)])));
}
const expectStated = (html, expected) => expect(extract(html, { schema: shapeLike(expected) }).json).toEqual(expected);

describe('kinds of page', () => {
  it('reads the main product, not the related one or the publisher', () =>
    expectStated(LAMP, {
      name: 'Arc Lamp',
      price: 79.5,
      currency: 'EUR',
      originalPrice: 99,
      sku: 'AL-1',
      gtin: '4006381333931',
      brand: 'Nord & Co',
      inStock: true,
      description: 'Brass.\nTwo metres.',
      images: ['https://shop.example/a.jpg', 'https://shop.example/b.jpg'],
      rating: 4.5,
      reviewCount: 12,
      ratingCount: 30,
      bulb_socket: 'E27',
    }));

  it('reads nested objects and lists of them', () =>
    expectStated(LAMP, {
      product: { title: 'Arc Lamp', brand: { name: 'Nord & Co' } },
      price: { amount: 79.5, currency: 'EUR', original: 99 },
      rating: { value: 4.5, count: 30 },
      offers: [{ price: 79.5, seller: 'Lumen' }],
      reviews: [{ author: { name: 'Ann' }, text: 'Bright.', rating: 5 }],
      seller_phone: '555 0100',
    }));

  it('reads a recipe', () => {
    const steps = [
      { '@type': 'HowToStep', text: 'Mix.' },
      { '@type': 'HowToStep', text: 'Rest.' },
    ];
    const recipe = {
      '@type': 'Recipe',
      name: 'Flatbread',
      author: [{ name: 'Ann' }, { name: 'Bo' }],
      recipeIngredient: ['1 tsp salt', '2 cups flour', '1 tsp salt'],
      recipeInstructions: [{ '@type': 'HowToSection', name: 'Dough', itemListElement: steps }, 'Bake.'],
      prepTime: 'PT20M',
      cookTime: '1 hr 10 mins',
      totalTime: 'P0DT1H30M',
      recipeYield: ['4', '4 breads'],
      nutrition: { proteinContent: '6 g' },
    };
    expectStated(`${linked(recipe)}<h1>My best bake</h1>`, {
      title: 'Flatbread',
      author: 'Ann, Bo',
      ingredients: recipe.recipeIngredient,
      instructions: ['Mix.', 'Rest.', 'Bake.'],
      steps: [{ text: 'Mix.' }, { text: 'Rest.' }, { text: 'Bake.' }],
      prepTimeMinutes: 20,
      cookTimeMinutes: 70,
      total_time_hours: 1.5,
      servings: 4,
      protein: 6,
    });
  });

  it('reads a job', () => {
    const job = {
      '@type': 'JobPosting',
      title: 'Welder',
      hiringOrganization: { name: 'Forge' },
      jobLocation: { address: { addressLocality: 'Leeds', addressCountry: 'GB' } },
      employmentType: ['FULL_TIME'],
      baseSalary: { currency: 'GBP', value: { minValue: 30000, maxValue: 36000 } },
      datePosted: '2025-03-04',
      validThrough: '2025-04-01',
      description: '&lt;p&gt;Join us.&lt;/p&gt;',
    };
    expectStated(linked(job), {
      title: 'Welder',
      company: 'Forge',
      location: 'Leeds, GB',
      city: 'Leeds',
      employmentType: 'FULL_TIME',
      salaryMin: 30000,
      salaryMax: 36000,
      salaryCurrency: 'GBP',
      salary: { min: 30000, currency: 'GBP' },
      datePosted: '2025-03-04',
      validThrough: '2025-04-01',
      description: 'Join us.',
    });
  });

  it('reads an event', () => {
    const event = {
      '@type': 'MusicEvent',
      name: 'Night Songs',
      startDate: '2025-03-04T19:00:00+01:00',
      endDate: '2025-03-04T22:00:00+01:00',
      location: { name: 'Old Hall', address: { streetAddress: '1 Quay', addressLocality: 'Cork' } },
      organizer: { name: 'Choir' },
      offers: { price: 0, priceCurrency: 'EUR' },
      url: '/night',
    };
    const { name, startDate, endDate } = event;
    const place = { venue: 'Old Hall', address: '1 Quay, Cork', location: { name: 'Old Hall', city: 'Cork' } };
    const rest = { organizer: 'Choir', price: 0, currency: 'EUR', url: 'https://shop.example/night' };
    expectStated(linked(event), { name, startDate, endDate, ...place, ...rest });
  });

  it('reads a profile from microdata', () =>
    expectStated(
      `<div itemscope itemtype="https://schema.org/Person"><h1 itemprop="name">Ann Lee</h1>
      <img itemprop="image" src="/ann.jpg"><p itemprop="jobTitle">Editor</p><p itemprop="description">Edits.</p>
      <p itemprop="worksFor" itemscope><span itemprop="name">Daily</span></p><p itemprop="address">Cork</p>
      <a itemprop="email" href="mailto:ann@daily.example">Mail</a><a href="tel:+1555">Call</a>
      <a itemprop="sameAs" href="https://social.example/ann">Me</a></div>`,
      {
        name: 'Ann Lee',
        jobTitle: 'Editor',
        organization: 'Daily',
        bio: 'Edits.',
        location: 'Cork',
        email: 'ann@daily.example',
        phone: '+1555',
        image: 'https://shop.example/ann.jpg',
        links: ['https://social.example/ann'],
      },
    ));

  it('reads an article from its tags and its main content', () => {
    const html = `<title>Tides turn | Daily</title><meta name="author" content="Ann Lee"><meta name="description" content="On tides.">
      <meta property="article:published_time" content="2025-03-04T10:00:00Z"><meta property="og:image" content="/t.jpg">
      <meta name="keywords" content="sea, moon, sea"><h1>Tides turn</h1><p>The wall cost $5 million.</p>`;
    const fields = { title: string, author: string, publishedDate: format('date'), description: string };
    const more = { image: format('uri'), tags: list(string), body: string, price: number };
    expect(valuesOf(html, { ...fields, ...more }, { markdown: '# Tides turn' })).toEqual({
      title: 'Tides turn',
      author: 'Ann Lee',
      publishedDate: '2025-03-04',
      description: 'On tides.',
      image: 'https://shop.example/t.jpg',
      tags: ['sea', 'moon'],
      body: '# Tides turn',
    });
  });

  it('fills a root array from an ItemList, and takes no row for the subject', () => {
    const products = ['Red', 'Blue', 'Green'].map((colour, index) => ({
      '@type': 'Product',
      name: `${colour} lamp`,
      offers: { price: index + 1 },
    }));
    const items = linked({ '@type': 'ItemList', itemListElement: products.map((item) => ({ item })) });
    expect(extract(items, { schema: list(object({ name: string, price: number })) }).json).toEqual(
      products.map(({ name, offers }) => ({ name, price: offers.price })),
    );
    expect(valuesOf(`${linked(products)}<h1>Lamp</h1>`, { price: number })).toBeNull();
  });
});

describe('field names', () => {
  it.each([
    ['cost', number, 79.5],
    ['currentPrice', number, 79.5],
    ['Preis', number, 79.5],
    ['list_price', number, 99],
    ['productListPrice', number, 99],
    ['productCode', string, 'AL-1'],
    ['is_available', boolean, true],
    ['stock_status', { enum: ['in_stock', 'out_of_stock'] }, 'in_stock'],
    ['reviews', integer, 12],
    ['f1', { ...number, description: 'The current price of the product, in euros' }, 79.5],
    ['f2', { ...string, description: "The product's stock keeping unit" }, 'AL-1'],
    ['f3', { ...boolean, description: 'Whether the product is in stock' }, true],
    ['f4', { ...string, title: 'Manufacturer' }, 'Nord & Co'],
    ['price', { ...number, description: 'The list price' }, 99],
  ])('understands %s', (name, shape, value) => expect(valuesOf(LAMP, { [name]: shape })).toEqual({ [name]: value }));

  it.each([
    'shipping_price',
    'price_per_kg',
    'ceo_name',
    'job_title',
    'phone',
    'warranty',
    'coupon_code',
    'constructor',
  ])('leaves %s out', (name) => expect(valuesOf(LAMP, { [name]: string })).toBeNull());
});

describe('values', () => {
  const offering = (offers) => linked({ '@type': 'Product', name: 'Lamp', offers });

  it("never reads a machine's number by the page's language", () =>
    expect(valuesOf(offering({ price: '1.250' }), { price: number }, { language: 'de' })).toEqual({ price: 1.25 }));

  it('does not take a pre-order, or silence, for being in stock', () => {
    expect(valuesOf(offering({ availability: 'https://schema.org/PreOrder' }), { inStock: boolean })).toBeNull();
    expect(valuesOf(`${offering({ price: 5 })}<button>Add to cart</button>`, { inStock: boolean })).toBeNull();
  });

  it('warns of a price that is one of a range', () => {
    const { json, extraction } = read(offering({ lowPrice: 5, highPrice: 9 }), { price: number });
    expect(json).toEqual({ price: 5 });
    expect(extraction.warnings[0].message).toContain('go up to 9');
  });

  it('leaves out an optional value that breaks the schema', () => {
    const { json, extraction } = read(LAMP, { name: string, sku: { ...string, maxLength: 2 } });
    expect(json).toEqual({ name: 'Arc Lamp' });
    expect(extraction.warnings).toMatchObject([{ path: '/sku' }]);
  });

  it('gives evidence that points into the Markdown', () =>
    expect(read(LAMP, { price: number }, { markdown: 'Was 179.50, now €79.50' }).extraction.evidence).toEqual({
      '/price': { method: 'structuredData', quote: '79.50', start: 17, end: 22, grounded: true },
    }));

  it('ends on things that refer to each other under a recursive schema', () => {
    const ann = {
      '@type': 'Person',
      '@id': '#a',
      name: 'Ann',
      bio: 'x'.repeat(5000),
      knows: Array(50).fill({ '@id': '#a' }),
    };
    const schema = object({ name: string, bio: string, knows: list({ $ref: '#' }) });
    const { json, extraction } = extract(`${linked(ann)}<h1>Ann</h1>`, { schema });
    expect(json.name).toBe('Ann');
    expect(extraction.warnings.at(-1).message).toContain('repeats itself');
  });

  it('has grounded evidence for every value, whatever the markup holds', () => {
    const keys = ['name', 'offers', 'image', 'author', 'review', 'totalTime', '@id', '@graph', '@value'];
    const data = fc.dictionary(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 }));
    const fields = {
      name: string,
      price: number,
      images: list(string),
      author: object({ name: string }),
      minutes: integer,
    };
    fc.assert(
      fc.property(data, (thing) => {
        const { json, extraction } = read(linked({ ...thing, '@type': 'Product' }), fields);
        expect(Object.keys(extraction.evidence).length > 0).toBe(json !== null);
        for (const evidence of Object.values(extraction.evidence)) expect(evidence.grounded).toBe(true);
      }),
    );
  });
});
