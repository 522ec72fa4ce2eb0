import type { StructuredData } from '@sheaf/contract';
import type { Element } from '../dom/nodes.ts';

/** The namespaces of the protocol and of its object types. */
const OPEN_GRAPH = /^(?:og|fb|article|book|books|business|music|payment|place|product|profile|restaurant|video):./;

function namesOf(meta: Element): Set<string> {
  const names = `${meta.getAttribute('property') ?? ''} ${meta.getAttribute('name') ?? ''}`;
  return new Set(names.toLowerCase().match(/\S+/g));
}

/** A tag seldom has more than two names, and each one repeats its value in the result. */
const MAX_NAMES = 8;

export function readOpenGraph(metas: Element[]): StructuredData['openGraph'] {
  const graph: StructuredData['openGraph'] = {};
  for (const meta of metas) {
    const value = meta.getAttribute('content')?.trim();
    if (!value) continue;
    for (const name of [...namesOf(meta)].filter((each) => OPEN_GRAPH.test(each)).slice(0, MAX_NAMES)) {
      const known = graph[name];
      if (Array.isArray(known)) known.push(value);
      else graph[name] = known === undefined ? value : [known, value];
    }
  }
  return graph;
}
