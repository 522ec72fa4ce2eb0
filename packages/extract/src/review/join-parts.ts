import { isRecord, type Problem, pointerStep } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { childOf, isEmpty, quoted } from '../values.ts';

interface Joining {
  isOnPage(value: unknown, path: string): boolean;
  warnings: Problem[];
}

/** The same for values that differ only in the order of their keys. */
const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, child: unknown) =>
    isRecord(child) ? Object.fromEntries(Object.entries(child).sort(([a], [b]) => (a < b ? -1 : 1))) : child,
  );

/** A repeat within one part is the page's own. One across parts is the same item, seen twice. */
function joinLists(lists: unknown[][]): unknown[] {
  const seen = new Set<string>();
  return lists.flatMap((list) => {
    const fresh = list.filter((item) => !seen.has(fingerprint(item)));
    for (const item of fresh) seen.add(fingerprint(item));
    return fresh;
  });
}

function choose(values: unknown[], path: string, { isOnPage, warnings }: Joining): unknown {
  const distinct = [...new Map(values.map((value) => [fingerprint(value), value])).values()];
  if (distinct.length === 1) return distinct[0];
  const chosen = distinct.find((value) => isOnPage(value, path)) ?? distinct[0];
  const [kept, other] = [chosen, distinct.find((value) => value !== chosen)].map((value) =>
    quoted(typeof value === 'string' ? value : JSON.stringify(value)),
  );
  warnings.push({
    path,
    message: `parts of the page gave ${distinct.length} different values; ${kept} was kept, not ${other}`,
  });
  return chosen;
}

/** One value from the answers for the parts of a page. */
export function joinParts(answers: unknown[], shape: Shape, joining: Joining, path = ''): unknown {
  const given = answers.filter((answer) => !isEmpty(answer) && answer !== '');
  if (given.length <= 1) return given[0] ?? answers.find((answer) => answer !== undefined);
  if (given.every(Array.isArray) && !shape.as('array')?.tuple.length) return joinLists(given);
  if (!given.every(isRecord)) return choose(given, path, joining);
  const names = [...new Set(given.flatMap(Object.keys))];
  const object = shape.objectWith(names) ?? shape;
  return Object.fromEntries(
    names.map((name) => {
      const values = given.map((answer) => childOf(answer, name));
      return [name, joinParts(values, object.property(name), joining, path + pointerStep(name))];
    }),
  );
}
