import type { TocEntry } from '@sheaf/contract';
import type { Format } from './format.ts';
import { type Heading, outlineOf } from './outline.ts';

export const toc: Format<'toc'> = (document, { maxLevel = 6 }) => {
  const top: TocEntry[] = [];
  const childrenOf = new Map<Heading | undefined, TocEntry[]>([[undefined, top]]);
  for (const heading of outlineOf(document).headings) {
    const { id, level, title, parent } = heading;
    if (level > maxLevel) continue;
    const children: TocEntry[] = [];
    childrenOf.get(parent)?.push({ id, level, title, children });
    childrenOf.set(heading, children);
  }
  return top;
};
