import { squeeze } from '../dom/text.ts';
import { monthOf, withoutDates } from './dates.ts';

const VERBS =
  'written|posted|published|reported|submitted|created|words|story|text|article|post|erstellt|eingestellt|geschrieben|verfasst|veröffentlicht|gepostet|(?:ein |blog ?)?(?:beitrag|artikel)|écrit|publié|rédigé|posté|escrito|publicado|scritto|pubblicato|geschreven|geplaatst|skrevet|skriven|napisane';
const LABELS =
  'authors?|autor(?:in|en|a|es|e|ka)?|auteure?s?|te[xk]sto?(?: (?:&|und|and) \\p{L}+)?|interview|författare|forfatter|yazar|penulis|автор|текст|作者|著者|筆者|撰文|记者|記者|글';
/** The words that bring in an author's name. */
export const LEAD_IN = new RegExp(
  `^(?:(?:(?:${VERBS}) )?(?:by|von|par|por|door|przez|oleh|af|av)(?: ?: ?| )|(?:${VERBS}) d[ai] |(?:${LABELS}) ?[:：] ?)`,
  'iu',
);
/** What may follow the name in a byline: a date, a role or a handle. */
const TAIL =
  / ?[(@] ?| [-/] | (?:on|am|le|el|em|op|il|at|in|um|for|für|updated|published|posted|last|aktualisiert)(?: |:|$)|,? \d| ?(?:Updated|Published|Posted|Reviewed|Last)\b/u;
const NO_NAME = new RegExp(
  `^(?:(?:topic |post )?(?:${LABELS})|(?:${VERBS})(?: by)?|publisher|review|sign|log|top|anonymous|an[oó]nimo|by|von|par|por|admin(?:istrator)?|unknown|no author|none|null|undefined|user|profile?|follow|share|home|bio)$|^(?:about|über|more|mehr|view|see|all|alle|read|meet|publiziert|posted|published|veröffentlicht|updated|reviewed|edited|photos?|fotos?|table|copyright)\\b|https?:|\\.com/|@|\\[at\\]|[{}<>:?!]`,
  'iu',
);
/** Several names fit; a biography does not. */
const MAX_CHARACTERS = 100;
const MAX_WORDS_A_NAME = 5;
/** More words without capitals are a phrase. */
const MAX_WORDS_A_NICKNAME = 2;
export const NAME_SEPARATOR = /, ?| (?:and|und|et|y|&) /;
const PARTICLE = /^(?:v[ao]n|v\.|d[aeiu]|de[lnr]|dos|l[ae]|al|bin|zu|ter)$/;

/** A name as the page's data states it. */
export function statedName(text: string | undefined): string | undefined {
  const name = text && squeeze(text).replace(LEAD_IN, '');
  return name && name.length <= MAX_CHARACTERS && /\p{L}/u.test(name) && !NO_NAME.test(name) ? name : undefined;
}

/** A date or a place may come first: "5 March 2024, 10:30 by Ana Ruiz". */
export const partsOfByline = (text: string): string[] =>
  withoutDates(text.normalize())
    .split(/ ?[|•·—–»] ?|(?<=\d\d(?: Uhr| [ap]m)?,?) (?=\p{L})/iu)
    .filter(Boolean);

/** The name in a byline, less what stands around it. */
export function nameInByline(text: string): string | undefined {
  const parts = partsOfByline(text);
  const part = parts.find((each) => LEAD_IN.test(each)) ?? parts[0] ?? '';
  const name = statedName(
    part
      .replace(LEAD_IN, '')
      .split(TAIL, 1)[0]
      ?.replace(/[\s,;]{1,9}$/, ''),
  );
  if (!name || /^\d/.test(name) || monthOf(name.replace('.', ''))) return undefined;
  const words = Math.max(...name.split(NAME_SEPARATOR).map((each) => each.split(' ').length));
  return words <= (isCapitalised(name) ? MAX_WORDS_A_NAME : MAX_WORDS_A_NICKNAME) ? name : undefined;
}

/** Whether every word could be part of a person's name, which sets "By Ana Ruiz" apart from "By the way". */
export const isCapitalised = (names: string): boolean =>
  names
    .split(NAME_SEPARATOR)
    .every((name) => name.split(' ').every((word) => /^[\p{Lu}\p{Lo}]/u.test(word) || PARTICLE.test(word)));
