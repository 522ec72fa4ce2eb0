import { type Element, findElement, type Text } from '@sheaf/page';
import type { Survey } from '../survey.ts';

/** Boxes that show other things than the page's subject. */
const ELSEWHERE =
  /related|recommend|similar|up-?sell|cross-?sell|carousel|slider|recently|also|suggest|sponsor|mini-?cart|accessor|bundle|footer|menu/i;

export const namesOf = (element: Element): string =>
  `${element.getAttribute('class') ?? ''} ${element.getAttribute('id') ?? ''} ${element.getAttribute('data-testid') ?? ''}`;

/** Tells the part of a page that is about its subject from the parts that are about other things. */
export class Surroundings {
  readonly #survey: Survey;
  /** The heading and all that holds it. */
  readonly #spine = new Set<Element>();
  readonly #elsewhere = new Map<Element, boolean>();

  constructor(survey: Survey) {
    this.#survey = survey;
    for (let at = survey.heading?.element ?? null; at; at = at.parentNode) this.#spine.add(at);
  }

  /** The texts from `before` the heading to `after` it, each with its distance from it. */
  *textsNear(before: number, after: number): Generator<[Text, number]> {
    const { texts, heading } = this.#survey;
    const at = heading?.at ?? 0;
    for (const [offset, text] of texts.slice(Math.max(0, at - before), at + after).entries()) {
      yield [text, offset - Math.min(at, before)];
    }
  }

  /** The element and its ancestors, as far as they do not hold the heading. */
  branchOf(element: Element, most = Number.POSITIVE_INFINITY): Element[] {
    const branch: Element[] = [];
    for (let at: Element | null = element; at && !this.#spine.has(at) && at.name !== 'body'; at = at.parentNode) {
      if (branch.push(at) === most) break;
    }
    return branch;
  }

  isElsewhere(element: Element): boolean {
    return this.branchOf(element).some((box) => {
      const known =
        this.#elsewhere.get(box) ?? (/^(?:nav|footer)$/.test(box.name) || ELSEWHERE.test(namesOf(box)) || isCard(box));
      this.#elsewhere.set(box, known);
      return known;
    });
  }
}

const leadsAway = (element: Element) =>
  element.name === 'a' && /^(?!#|javascript:)./.test(element.getAttribute('href') ?? '');

function neighbour(box: Element, side: 'nextSibling' | 'previousSibling'): Element | undefined {
  let node = box[side];
  while (node?.nodeType === 3) node = node[side];
  return node ?? undefined;
}

/** One of a row of like boxes, each with a link that names or pictures another page. */
function isCard(box: Element): boolean {
  const kind = (one: Element | undefined) =>
    one && `${one.name} ${one.getAttribute('class')?.trim().split(' ', 1)[0] ?? ''}`;
  const twin = [neighbour(box, 'nextSibling'), neighbour(box, 'previousSibling')].find(
    (one) => kind(one) === kind(box),
  );
  if (!twin || /^div (?:row|col\S*)?$/.test(kind(box) ?? '')) return false;
  return [box, twin].every((one) => leadsAway(one) || findElement(one, isTeaserLink));
}

const isTeaser = (element: Element) => /^(?:img|h[2-5])$/.test(element.name);
const isTeaserLink = (element: Element) =>
  leadsAway(element) && Boolean((element.parentNode && isTeaser(element.parentNode)) || findElement(element, isTeaser));
