import type { Shape } from '../../schema/shape.ts';
import { type Concept, describeField, type Field } from '../fields/index.ts';

const PLACE: Concept[] = ['address', 'street', 'city', 'region', 'postalCode', 'country', 'latitude', 'longitude'];
/** The fields of an object that mean the same outside it: `address.city` is the page's `city`. */
const SHARED: Partial<Record<Concept, Concept[]>> = {
  address: PLACE,
  location: PLACE,
  offers: ['price', 'originalPrice', 'currency', 'availability'],
  price: ['price', 'originalPrice', 'currency'],
  rating: ['rating', 'reviewCount'],
  reviews: ['rating', 'reviewCount'],
  availability: ['availability'],
};

/** Describes the fields of a schema's objects, once for all the rows of a list. */
export class Members {
  readonly #known = new Map<Shape, Field[]>();

  of(object: Shape): Field[] {
    const fields = this.#known.get(object) ?? object.names.map((name) => describeField(name, object.property(name)));
    this.#known.set(object, fields);
    return fields;
  }

  /** A member as a field of the page: `rating.count` is its "rating count", and `price.original` its "original price". */
  inFull(parent: Field, member: Field): Field | undefined {
    if (parent.concept && member.concept && SHARED[parent.concept]?.includes(member.concept)) return member;
    if (member.shape.as('object')) return undefined;
    const isCore =
      /^(?:name|value|amount|text)$/i.test(member.name) || (parent.concept === 'image' && member.concept === 'url');
    const names = isCore ? [parent.name] : [`${parent.name} ${member.name}`, `${member.name} ${parent.name}`];
    const fields = names.map((name) => describeField(name, member.shape));
    return fields.find(({ concept }) => concept) ?? fields[0];
  }

  /** Whether a member takes the plain text that a page gives for its whole object, as `name` does for an author. */
  holdsText({ concept }: Field, member: Field): boolean {
    if (concept === 'image' || concept === 'links') return member.concept === 'url' || member.concept === concept;
    if (concept === 'instructions' || concept === 'ingredients' || concept === 'reviews') {
      // "2 cups flour" is not an ingredient's name.
      const isText = member.concept === 'body' || member.concept === 'description' || member.concept === concept;
      return isText && member.shape.as('string') !== undefined;
    }
    return concept !== 'address' && member.concept === 'title';
  }
}
