import { foldWords, type Reading } from './reading.ts';

const folded = (phrases: string) => new Set(phrases.split(', ').map(foldWords));

const YES = folded(
  'true, yes, y, 1, on, checked, enabled, included, available, in stock, ja, oui, sí, sim, tak, ano, evet, kyllä, igen, да, так, ναι, はい, あり, 是, 有, 예, نعم, כן, auf Lager, verfügbar, lieferbar, en stock, disponible, disponibile, disponível, op voorraad, в наличии',
);
const NO = folded(
  'false, no, n, 0, off, unchecked, disabled, not included, unavailable, not available, currently unavailable, out of stock, not in stock, sold out, discontinued, nein, non, não, nee, nej, nei, nie, ne, hayır, ei, nem, нет, ні, όχι, いいえ, なし, 否, 无, 아니요, لا, לא, ausverkauft, nicht verfügbar, nicht lieferbar, nicht auf Lager, épuisé, indisponible, rupture de stock, agotado, esaurito, esgotado, uitverkocht, нет в наличии',
);

/** schema.org writes its enumerations as addresses. */
const withoutVocabulary = (text: string) => text.replace(/^https?:\/\/(?:www\.)?schema\.org\//i, '');

export function toBoolean(text: string): Reading<boolean> {
  // A count in brackets, as in "In stock (22 available)", does not change the answer.
  const words = foldWords(withoutVocabulary(text).replace(/\([^()]*\)/g, ''));
  if (YES.has(words) || (!words && /[✓✔☑✅]/.test(text))) return { value: true };
  if (NO.has(words) || (!words && /[✗✘✕✖×☐❌]/.test(text))) return { value: false };
  return { problem: 'is not a clear yes or no' };
}

/** Case, accents and word separators may differ. Signs may not: "A-" is not "A", nor "C++" "C". */
const choiceKey = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\s_]|(?<=\p{L})-(?=\p{L})|[.!]$/gu, '');

export function toChoice(text: string, choices: string[]): Reading<string> {
  if (choices.includes(text)) return { value: text };
  const key = choiceKey(withoutVocabulary(text));
  const [value, ...others] = choices.filter((choice) => choiceKey(withoutVocabulary(choice)) === key);
  return value === undefined || others.length ? { problem: "is not one of the schema's allowed values" } : { value };
}
