import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, MapOf, OneOfStrings } from './builders.ts';

const Traits = Closed({
  kinds: Type.Array(OneOfStrings(['words', 'mixed', 'figure', 'money', 'url', 'email', 'number']), { maxItems: 7 }),
  least: Type.Number({ description: "A text's length, or a number's magnitude." }),
  most: Type.Number(),
});
export type Traits = Static<typeof Traits>;

const LearnedField = Closed({
  rule: Type.Unknown({ description: 'As it was learned. Once the selector differs from this, it is your own.' }),
  pages: Type.Integer({ minimum: 0, description: 'How many examples there were.' }),
  present: Type.Integer({ minimum: 0, description: 'How many of them had a value.' }),
  traits: MapOf(Traits, { description: 'By JSON pointer within the field, with `*` for an index.' }),
});
export type LearnedField = Static<typeof LearnedField>;

export const Learned = Closed(
  {
    templates: Type.Array(Type.Array(Type.Number()), { maxItems: LIMITS.learnExamples }),
    fields: MapOf(LearnedField, { maxProperties: LIMITS.selectors }),
    absent: Type.Optional(Type.Array(Type.String(), { description: 'Fields that a model found on no example.' })),
  },
  { description: 'What the examples were like, by which drift is noticed. Sheaf writes it.' },
);
export type Learned = Static<typeof Learned>;
