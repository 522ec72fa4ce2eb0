/** The characters of a value's keys and strings, which its JSON has at the least. The count stops once past `most`. */
export function leastJsonLength(value: unknown, most: number): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return 0;
  let length = 0;
  if (!Array.isArray(value)) for (const key in value) length += key.length;
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if (length > most) break;
    length += leastJsonLength(member, most - length);
  }
  return length;
}
