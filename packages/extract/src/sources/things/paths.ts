import type { Concept } from '../fields/index.ts';

const inAddress = (key: string) =>
  ['', 'address.', 'location.address.', 'jobLocation.address.', 'homeLocation.address.']
    .map((start) => start + key)
    .join(' ');
const inOffer = (key: string) => `${key} offers.${key} offers.offers.${key} hasVariant.offers.${key}`;
const inSalary = (key: string) => `baseSalary.value.${key} baseSalary.${key}`;

/** Where schema.org keeps each concept, best first. Other keys are found by their names. */
export const PATHS: Partial<Record<Concept, string>> = {
  title: 'headline name title item.name',
  description: 'description abstract reviewBody',
  body: 'articleBody reviewBody text',
  url: 'url item.url',
  image: 'image photo thumbnailUrl primaryImageOfPage hasVariant.image',
  author: 'author creator',
  date: 'datePublished datePosted uploadDate dateCreated releaseDate startDate',
  modified: 'dateModified',
  tags: 'keywords',
  category: 'category recipeCategory articleSection genre applicationCategory',
  language: 'inLanguage',
  currency: `${inOffer('priceCurrency')} ${inOffer('priceSpecification.priceCurrency')} salaryCurrency baseSalary.currency`,
  sku: 'sku offers.sku productID productGroupID',
  gtin: 'gtin gtin13 gtin12 gtin14 gtin8 offers.gtin offers.gtin13 offers.gtin12 offers.gtin14 offers.gtin8',
  isbn: 'isbn workExample.isbn',
  mpn: 'mpn offers.mpn',
  brand: 'brand manufacturer',
  seller: inOffer('seller'),
  availability: inOffer('availability'),
  condition: inOffer('itemCondition'),
  rating: 'aggregateRating.ratingValue reviewRating.ratingValue ratingValue',
  reviewCount: 'aggregateRating.reviewCount aggregateRating.ratingCount reviewCount ratingCount',
  reviews: 'review reviews',
  offers: 'offers.offers offers hasVariant.offers',
  variants: 'hasVariant',
  ingredients: 'recipeIngredient ingredients ingredient supply',
  instructions: 'recipeInstructions step',
  prepTime: 'prepTime',
  cookTime: 'cookTime',
  totalTime: 'totalTime duration timeRequired',
  servings: 'recipeYield yield',
  cuisine: 'recipeCuisine servesCuisine',
  calories: 'nutrition.calories',
  jobTitle: 'jobTitle',
  company: 'hiringOrganization worksFor affiliation',
  salary: `${inSalary('value')} baseSalary`,
  salaryMin: `${inSalary('minValue')} ${inSalary('value')}`,
  salaryMax: `${inSalary('maxValue')} ${inSalary('value')}`,
  salaryCurrency: 'baseSalary.currency salaryCurrency baseSalary.value.currency',
  venue: 'location',
  location: 'location jobLocation homeLocation workLocation address',
  address: 'address location.address jobLocation.address',
  street: inAddress('streetAddress'),
  city: inAddress('addressLocality'),
  region: inAddress('addressRegion'),
  postalCode: inAddress('postalCode'),
  country: inAddress('addressCountry'),
  latitude: 'geo.latitude location.geo.latitude',
  longitude: 'geo.longitude location.geo.longitude',
  phone: 'telephone contactPoint.telephone',
  email: 'email contactPoint.email',
  links: 'sameAs',
  question: 'name',
  answer: 'acceptedAnswer.text',
  faq: 'mainEntity',
};

/** Properties that only group facts about their owner, so that `protein` is found in `nutrition`. */
export const PARTS = ['offers', 'nutrition', 'aggregateRating', 'reviewRating', 'address', 'details', 'attributes'];
