import type { Dataset } from '@sheaf/contract';
import type { Rows } from './rows.ts';

/** Each result as it is stored, without parsing it. */
export async function* resultLines(dataset: Dataset) {
  for await (const json of dataset.each()) yield* [json, '\n'];
}

export async function* rowLines({ columns, rows }: Rows) {
  const keys = columns.map(({ name }) => JSON.stringify(name));
  for await (const row of rows) yield `{${row.map((value, at) => `${keys[at]}:${JSON.stringify(value)}`).join(',')}}\n`;
}
