import type { Evidence } from '@sheaf/contract';
import { type Element, findElement, imageSource, isPixel, isPlaceholder, type Page } from '@sheaf/page';
import { convert, type Target, targetsOf, toUrl } from '../../convert/convert.ts';
import type { Locale } from '../../convert/locale.ts';
import { localeOf } from '../../convert/locale.ts';
import type { Match } from '../../selectors/beside.ts';
import { sourceTexts } from '../../selectors/source-text.ts';
import type { Field } from '../fields/index.ts';
import type { Survey } from './survey.ts';

export interface Scene extends Survey {
  page: Page;
  locale: Locale;
}

/** Where a value may stand. */
export interface Spot extends Match {
  method?: Evidence['method'];
  doubt?: string;
}

export interface Value {
  value: unknown;
  element: Element;
  quote: string;
  method: Evidence['method'];
  doubt: string | undefined;
}

/** A field with the scalars that it, or each of its items, takes. */
export interface Slot extends Field {
  targets: Target[];
  isList: boolean;
}

export type Row = Map<string, Value | Value[]>;

export function slotOf(field: Field): Slot {
  const own = targetsOf(field.shape);
  const item = own.length ? undefined : field.shape.as('array')?.item();
  return { ...field, targets: item ? targetsOf(item) : own, isList: item !== undefined };
}

export const linkOf = (element: Element): string | undefined =>
  element.name === 'a' ? /^(?!#|javascript:).+/is.exec(element.getAttribute('href')?.trim() ?? '')?.[0] : undefined;

export const pictureOf = (element: Element): string | undefined =>
  element.name === 'img' && !isPlaceholder(element) && !isPixel(element) ? imageSource(element) : undefined;

/** A field that asks for a link or a picture wants its address, whatever its format says. */
function addressIn({ element }: Spot, slot: Slot, { page }: Scene): string | undefined {
  const addressOf = slot.concept === 'image' ? pictureOf : linkOf;
  const holder = addressOf(element) ? element : findElement(element, (inner) => Boolean(addressOf(inner)));
  const url = holder && toUrl(addressOf(holder) ?? '', page.baseUrl);
  return url && 'value' in url ? url.value : undefined;
}

export function readSpot(spot: Spot, slot: Slot, scene: Scene): Value | undefined {
  const { element, method = 'content' } = spot;
  const { targets, concept } = slot;
  const isAddress = concept === 'url' || concept === 'image' || concept === 'links';
  const address = isAddress ? addressIn(spot, slot, scene) : undefined;
  const match = address ? { element, text: address } : spot;
  const [source] = sourceTexts(match, { kind: 'value', rule: {}, pattern: undefined, targets }, scene.page);
  if (!source || (isAddress && !address && !/^https?:\S+$/.test(source.text))) return undefined;
  const locale = source.isMachineReadable ? localeOf('en') : scene.locale;
  const reading = convert(source.text, targets, { locale, baseUrl: scene.page.baseUrl });
  if ('problem' in reading) return undefined;
  return { value: reading.value, element, quote: source.quote, method, doubt: reading.doubt ?? spot.doubt };
}

export const readSpots = (spots: Spot[], slot: Slot, scene: Scene): Value[] =>
  spots.flatMap((spot) => readSpot(spot, slot, scene) ?? []);
