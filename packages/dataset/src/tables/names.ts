/**
 * Names that differ from each other in more than case. A name that collides with an earlier one gets a number, as in
 * `url_2`, and never takes a name that a later one has as its own.
 */
export function distinctNames(wanted: string[]): string[] {
  const usable = wanted.map((name) => name.replace(/[\p{Cc}\p{Cs}]/gu, '_').replace(/^(?:__proto__)?$/, '$&_'));
  const taken = new Set(usable.map((name) => name.toLowerCase()));
  const lastNumber = new Map<string, number>();
  return usable.map((name) => {
    const folded = name.toLowerCase();
    let number = (lastNumber.get(folded) ?? 0) + 1;
    while (number > 1 && taken.has(`${folded}_${number}`)) number++;
    lastNumber.set(folded, number);
    return number > 1 ? `${name}_${number}` : name;
  });
}
