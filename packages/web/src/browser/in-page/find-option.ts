/// <reference lib="dom" />

/** Runs in the page. The index of the option that `text` names, or nothing if `field` is no `<select>` or its label. */
export function findOption(field: unknown, text: string): number | 'missing' | 'disabled' | undefined {
  const list = field instanceof HTMLLabelElement ? field.control : field;
  if (!(list instanceof HTMLSelectElement)) return undefined;
  const loose = (words: string) => words.replace(/\s+/g, ' ').trim().normalize().toLowerCase();
  const wanted = loose(text);
  const options = Array.from(list.options);
  const named = [
    options.filter(({ label }) => label === text),
    options.filter(({ value }) => value === text),
    options.filter(({ label }) => loose(label) === wanted),
  ].find((found) => found.length > 0);
  if (!named) return 'missing';
  return named.find((option) => !option.matches('option[disabled], optgroup[disabled] option'))?.index ?? 'disabled';
}
