import { closest, type Element } from '@sheaf/page';
import { selectorOf } from './names.ts';
import type { Group, Survey } from './survey.ts';

/** A card's own kind and that of its first parts. A bare `div` or `li` could be anything. */
function buildOf(element: Element): string | undefined {
  const own = selectorOf(element);
  const [first] = element.children;
  if (!first || (own === element.name && own !== 'article')) return undefined;
  return [own, selectorOf(first), first.children[0]?.name].join(' ');
}

/** One group for each kind of card that stands in several places. */
export function joinAlike({ groups, sizes }: Survey): Group[] {
  const alike = new Map<string, Group[]>();
  for (const group of groups) {
    const build = !group.isAside && group.members[0] && buildOf(group.members[0]);
    if (build)
      alike
        .set(build, alike.get(build) ?? [])
        .get(build)
        ?.push(group);
  }
  const families = [...alike.values()].filter((kin) => kin.length > 1 && kin.some(({ repeats }) => repeats));
  const places = new Map(families.length ? [...sizes.keys()].map((element, place) => [element, place]) : []);
  return families.map((kin) => {
    const all = new Set(kin.flatMap(({ members }) => members));
    const members = [...all]
      .filter(({ parentNode }) => !closest(parentNode, (outer) => all.has(outer)))
      .sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
    const size = members.reduce((sum, member) => sum + (sizes.get(member) ?? 0), 0);
    return { members, size, repeats: true, isAside: false, heading: undefined };
  });
}
