import type { Element } from '@sheaf/page';

export interface Pair {
  label: string;
  text: string;
  /** The smallest element that holds the value. It may hold the label and other pairs too. */
  element: Element;
}

/** "Country of origin of the goods" fits; a sentence does not. */
export const LONGEST_LABEL = 48;
const MOST_LABEL_WORDS = 6;
/** A longer value is a section of the page. */
export const LONGEST_TEXT = 1000;

/** Words that make a clause, or that bring in a quotation or a list. */
const CLAUSE =
  /(?:^| )(?:i|we|you|he|she|they|it|is|are|was|were|said|says|wrote|writes|asked|follows|following|here|here['’]s|this|these)(?: |$)/i;

export const withoutColon = (label: string): string => label.replace(/[ :：*]{1,8}$/, '');

export const isLabel = (text: string): boolean =>
  text.length <= LONGEST_LABEL &&
  /\p{L}/u.test(text) &&
  !/[!?“”"。:：\p{Sc}](?!\))|\p{Ll}{5}\. /u.test(text) &&
  text.split(' ').length <= MOST_LABEL_WORDS &&
  !CLAUSE.test(text);
