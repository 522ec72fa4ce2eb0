const ADDRESS_KEYS = new Set(['url', 'urls', 'webhook']);
/** The longest that a request may ask to wait, so that only a hang takes long. */
const WAITS = new Map(Object.entries({ timeout: 3000, waitFor: 50, milliseconds: 50, interval: 50, delay: 0.05 }));

/** A request in which every address is blank or a page of `origin`, and every wait is short. */
export function confined(value, origin, key = '') {
  if (Array.isArray(value)) return value.map((item) => confined(item, origin, key));
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, confined(member, origin, name)]));
  if (typeof value === 'number' && WAITS.has(key)) return Math.min(value, WAITS.get(key));
  if (!ADDRESS_KEYS.has(key) || value === '') return value;
  // A number would be an address too, if anything took it as text.
  return typeof value === 'string' || typeof value === 'number' ? `${origin}/?${value}` : value;
}
