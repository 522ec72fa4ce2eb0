import type { Thing } from '../fact.ts';
import type { Survey } from '../survey.ts';
import { JsonGraph, objectsIn } from '../things/json.ts';
import { likenessTo } from '../things/likeness.ts';
import { literalsIn, parseData } from './literals.ts';

const NAME_KEY = /^(?:(?:product|item|display|job|event)_?)?(?:name|title|headline)$/i;
/** Keys under which an app keeps the one record that a page shows. */
const SUBJECT_KEY = /^(?:current|selected)?(?:product|article|post|recipe|job|event|listing)(?:Data|Details?)?$/i;
/** State also holds related records with similar names, so a name must be nearly the whole title. */
const SAME_RECORD = 0.85;
/** A record is repeated for analytics and for each variant; the first few say it all. */
const MOST_RECORDS = 6;

function* dataOf({ scripts, embedded }: Survey, isWanted: (text: string) => boolean): Generator<unknown> {
  for (const script of scripts) {
    const type = script.getAttribute('type') ?? '';
    const code = script.textContent;
    if (/ld\+json|template|html/i.test(type) || !isWanted(code)) continue;
    yield* /json/i.test(type) ? parseData(code) : literalsIn(code, isWanted);
  }
  for (const text of embedded) if (isWanted(text)) yield* parseData(text);
}

/** The records in the page's scripts and attributes that describe its subject. */
export function readState(survey: Survey): Thing[] {
  const { titles, heading } = survey;
  const likeness = likenessTo(titles.flatMap((title) => [title, title.split(/ [|–—-] /, 1)[0] ?? '']));
  // JSON may escape any other character. Data without this word is not worth parsing.
  const [clue = ''] = (heading?.text.match(/[A-Za-z\d]{3,}/g) ?? []).sort((a, b) => b.length - a.length);
  const graph = new JsonGraph();
  const records: { thing: Thing; fit: number }[] = [];
  for (const data of dataOf(survey, (text) => text.includes(clue))) {
    for (const [object, key] of objectsIn(data)) {
      for (const name in object) {
        const text = object[name];
        if (typeof text !== 'string' || !NAME_KEY.test(name) || !text.includes(clue)) continue;
        // A page with no heading is a shell, whose title may be only the site's name.
        const fit = !heading && SUBJECT_KEY.test(key) ? 1 : likeness(text);
        if (fit >= SAME_RECORD) records.push({ thing: graph.thingOf(object), fit });
        break;
      }
    }
  }
  records.sort((a, b) => b.fit - a.fit || b.thing.keys.length - a.thing.keys.length);
  return records
    .filter(({ fit }) => fit === records[0]?.fit)
    .slice(0, MOST_RECORDS)
    .map(({ thing }) => thing);
}
