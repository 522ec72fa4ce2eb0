import type { Extractor } from '../schemas/extractors.ts';

const text = (description: string) => ({ type: 'string', description });
const number = (description: string) => ({ type: 'number', description });
const integer = (description: string) => ({ type: 'integer', description });
const link = (description: string) => ({ type: 'string', format: 'uri', description });
const listOf = (items: object, description: string) => ({ type: 'array', items, description });
const texts = (description: string) => listOf({ type: 'string' }, description);
const links = (description: string) => listOf({ type: 'string', format: 'uri' }, description);

/** The first field of each is required. Dates are plain strings, since pages give them with and without a time. */
const FIELDS = {
  article: {
    title: text('Headline'),
    author: text('Author'),
    publishedDate: text('Date published'),
    description: text('Description'),
    image: link('Main image'),
    tags: texts('Tags'),
    body: text('Article body'),
  },
  event: {
    name: text('Event name'),
    startDate: text('Start date'),
    endDate: text('End date'),
    venue: text('Venue'),
    address: text('Address'),
    organizer: text('Organizer'),
    price: number('Price'),
    currency: text('Currency'),
    description: text('Description'),
    url: link('URL'),
  },
  job: {
    title: text('Job title'),
    company: text('Hiring organization'),
    location: text('Job location'),
    employmentType: text('Employment type'),
    salaryMin: number('Minimum salary'),
    salaryMax: number('Maximum salary'),
    salaryCurrency: text('Salary currency'),
    datePosted: text('Date posted'),
    validThrough: text('Valid through'),
    description: text('Description'),
  },
  product: {
    name: text('Product name'),
    price: number('Current price'),
    currency: text('Currency'),
    originalPrice: number('Original price'),
    sku: text('SKU'),
    gtin: text('GTIN'),
    brand: text('Brand'),
    inStock: { type: 'boolean', description: 'In stock' },
    description: text('Description'),
    images: links('Images'),
    rating: number('Rating'),
    reviewCount: integer('Review count'),
  },
  profile: {
    name: text('Name'),
    jobTitle: text('Job title'),
    organization: text('Organization'),
    bio: text('Biography'),
    location: text('Location'),
    email: text('E-mail address'),
    phone: text('Phone number'),
    image: link('Image'),
    links: links('Profiles elsewhere'),
  },
  recipe: {
    title: text('Recipe name'),
    author: text('Author'),
    ingredients: texts('Ingredients'),
    instructions: texts('Instructions'),
    prepTimeMinutes: integer('Preparation time in minutes'),
    cookTimeMinutes: integer('Cooking time in minutes'),
    totalTimeMinutes: integer('Total time in minutes'),
    servings: text('Servings'),
    image: link('Image'),
  },
};

export const BUILT_IN_EXTRACTORS: readonly Extractor[] = Object.entries(FIELDS).map(([name, properties]) => ({
  name,
  version: 1,
  builtIn: true,
  schema: { type: 'object', properties, required: Object.keys(properties).slice(0, 1) },
}));
