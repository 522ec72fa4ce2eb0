import { createHash } from 'node:crypto';
import { KEY } from './world.ts';

// A record's expiry is counted from its loading.
const withoutExpiry = (json) => JSON.parse(json, (name, value) => (name === 'expiresAt' ? undefined : value));

/** What a path answers, as data: a later build may add fields, but must keep these. */
export async function answerOf(apiUrl, path) {
  const response = await fetch(apiUrl + path, { headers: { authorization: `Bearer ${KEY}` } });
  const [bytes, type] = [Buffer.from(await response.arrayBuffer()), response.headers.get('content-type')];
  if (!response.ok) throw new Error(`${path}: ${bytes}`);
  if (type.startsWith('image/')) return { sha256: createHash('sha256').update(bytes).digest('hex') };
  if (type.startsWith('application/json')) return withoutExpiry(bytes);
  // An event stream, or JSON Lines.
  return [...String(bytes).matchAll(/^(?:data: )?(\{.*\})$/gm)].map(([, json]) => withoutExpiry(json));
}
