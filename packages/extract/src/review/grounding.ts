import { type Evidence, pointerKeys } from '@sheaf/contract';
import { toBoolean } from '../convert/choice.ts';
import { LONGEST_VALUE } from '../convert/convert.ts';
import { toDuration } from '../convert/duration.ts';
import { type Locale, localeOf } from '../convert/locale.ts';
import { toNumber } from '../convert/number.ts';
import { toDate } from '../convert/timestamp.ts';
import { QuoteFinder } from '../evidence/quote-finder.ts';
import type { Span } from '../evidence/tokens.ts';
import type { PageContext } from '../types.ts';
import { linesOf, type Statements, statedNumbers, statedTimes } from './statements.ts';

/** A yes or no, or the "not" before a phrase, stands this close to it. */
const ANSWER_REACH = 40;
const NEGATION = /\b(?:not?|non|never|without|nicht|kein\w*|pas|sans|sin)\b[^.,;|\n]{0,15}$/i;

/** Looks for a model's values in the page that it was shown. */
export class Grounder {
  readonly #context: PageContext;
  readonly #locale: Locale;
  readonly #finder: QuoteFinder;
  readonly #lines: string[];
  #numbers: Statements | undefined;
  #times: Statements | undefined;

  constructor(context: PageContext) {
    this.#context = context;
    this.#locale = localeOf(context.language);
    this.#finder = new QuoteFinder(context.markdown);
    this.#lines = linesOf(context.markdown);
  }

  evidenceFor(value: unknown, path: string): Evidence {
    const span = this.#find(value, path);
    if (span)
      return { method: 'model', quote: this.#context.markdown.slice(span.start, span.end), ...span, grounded: true };
    const isOwnAddress = value === this.#context.sourceUrl;
    return { method: 'model', quote: isOwnAddress ? this.#context.sourceUrl : '', grounded: isOwnAddress };
  }

  #find(value: unknown, path: string): Span | undefined {
    if (typeof value === 'number') return this.#findNumber(value);
    if (typeof value === 'boolean') return this.#findAnswer(value, path);
    if (typeof value !== 'string') return undefined;
    return this.#finder.find(value) ?? this.#findRewritten(value) ?? this.#finder.findLoosely(value);
  }

  #locate(quote: string | undefined): Span | undefined {
    return quote === undefined ? undefined : (this.#finder.find(quote) ?? this.#finder.findLoosely(quote));
  }

  #findNumber(value: number): Span | undefined {
    this.#numbers ??= statedNumbers(this.#lines, this.#locale);
    return this.#locate(this.#numbers.get(value));
  }

  /** A number, date, time or duration that the page writes in another form. */
  #findRewritten(text: string): Span | undefined {
    if (text.length > LONGEST_VALUE || !/\d/.test(text)) return undefined;
    if (/^-?[\d.,]+$/.test(text)) {
      const number = toNumber(text, localeOf('en'));
      if ('value' in number) return this.#findNumber(number.value);
    }
    this.#times ??= statedTimes(this.#lines, this.#locale);
    return this.#locate(this.#times.get(this.#timeKey(text)));
  }

  #timeKey(text: string): string {
    const [, day = '', clock] = /^(\d{4}-\d\d-\d\d[T ])?(\d\d:\d\d)[\d:.Z+-]*$/.exec(text) ?? [];
    if (clock) return day && clock === '00:00' ? day.slice(0, -1) : day.replace(' ', 'T') + clock;
    const isDuration = /^P[\dTDHMSW]+$/.test(text);
    const spelled = text.replace(/[PT]/g, '').replace(/[A-Z]/g, (unit) => `${unit.toLowerCase()} `);
    // More than four words are a sentence, and its date alone does not vouch for it.
    const reading = isDuration
      ? toDuration(spelled, localeOf('en'))
      : text.split(' ').length <= 4 && toDate(text, this.#locale);
    return reading && 'value' in reading ? reading.value : text;
  }

  /** A boolean's source is its field's name on the page: "In stock", "Not in stock", "Waterproof: no". */
  #findAnswer(value: boolean, path: string): Span | undefined {
    const { markdown } = this.#context;
    const name = (pointerKeys(path).at(-1) ?? '')
      .replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]/gu, ' ')
      .replace(/^(?:is|has) /, '');
    const opposite = /^(?:in stock|available)$/i.test(name) && !value;
    const span = this.#finder.find(name);
    if (span) {
      const [, next = ''] = /^[\s:|*]*([^\n|.,;]*)/.exec(markdown.slice(span.end, span.end + ANSWER_REACH)) ?? [];
      const answer = toBoolean(next);
      const isDenied = NEGATION.test(markdown.slice(Math.max(0, span.start - ANSWER_REACH), span.start));
      if (value === ('value' in answer ? answer.value : !isDenied)) return span;
    }
    return opposite ? (this.#finder.find('out of stock') ?? this.#finder.find('sold out')) : undefined;
  }
}
